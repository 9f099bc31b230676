@echo off
rem Starts Inklut on Java 17 or later. INKLUT_OPTS holds more options for Java.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not defined INKLUT_JAR set "INKLUT_JAR=%~dp0inklut.jar"
"%java%" -XX:+UseSerialGC -Xms32m -Dsun.misc.unsafe.memory.access=allow %INKLUT_OPTS% -jar "%INKLUT_JAR%" %*
exit /b %errorlevel%
