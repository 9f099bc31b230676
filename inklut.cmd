@echo off
rem Runs Inklut from this checkout, and builds it if there is no build yet. After changing the sources, run mvn package.
setlocal
set "INKLUT_JAR=%~dp0app\target\inklut.jar"
if not exist "%INKLUT_JAR%" call mvn -B -q -Dquick -Dmaven.test.skip -f "%~dp0pom.xml" package 1>&2 || exit /b 2
call "%~dp0app\src\dist\inklut.cmd" %*
exit /b %errorlevel%
