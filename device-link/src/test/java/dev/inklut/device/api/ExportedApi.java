package dev.inklut.device.api;

import dev.inklut.model.Internal;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can use of the packages that the modules export to everyone, as a line for each type, supertype and member. */
final class ExportedApi {
    private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");
    private static final Pattern QUALIFIED_NAME = Pattern.compile("((?:[a-z]\\w*\\.)+)([A-Z][\\w$]*)");
    private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
    private static final int TOLD = Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;

    private final Set<String> packages = new HashSet<>();
    private final SortedMap<String, SortedSet<String>> linesByType = new TreeMap<>();

    private ExportedApi() {}

    /** The API of a checkout whose classes are on the class path. */
    static SortedMap<String, SortedSet<String>> of(Path checkout) throws IOException, ClassNotFoundException {
        ExportedApi api = new ExportedApi();
        List<String> classNames = new ArrayList<>();
        for (String module : List.of("lut-model", "device-link")) {
            Path sources = checkout.resolve(module + "/src/main/java");
            for (MatchResult export : EXPORT.matcher(Files.readString(sources.resolve("module-info.java")))
                    .results()
                    .toList()) {
                api.packages.add(export.group(1) + ".");
                Stream.of(sources.resolve(export.group(1).replace('.', '/'))
                                .toFile()
                                .list())
                        .filter(file -> file.matches("\\w+\\.java"))
                        .forEach(file -> classNames.add(export.group(1) + "." + file.replace(".java", "")));
            }
        }
        for (String name : classNames) {
            api.add(Class.forName(name, false, ExportedApi.class.getClassLoader()));
        }
        return api.linesByType;
    }

    private void add(Class<?> type) {
        if ((type.getModifiers() & VISIBLE) == 0
                || type.isAnnotationPresent(Internal.class)
                || type == Internal.class) {
            return;
        }
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(each -> each != Object.class && each != Record.class)
                .map(each -> "extends " + each.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member ->
                        (member.getModifiers() & VISIBLE) != 0 && !member.isSynthetic() && !isEveryObjects(member))
                .map(ExportedApi::describe);
        linesByType.put(
                type.getName().replace('$', '.'),
                Stream.of(Stream.of(kind(type)), supertypes, members)
                        .flatMap(lines -> lines)
                        .filter(this::namesOnlyExportedTypes)
                        .map(line ->
                                QUALIFIED_NAME.matcher(line).replaceAll("$2").replace('$', '.'))
                        .collect(Collectors.toCollection(TreeSet::new)));
        Stream.of(type.getDeclaredClasses()).forEach(this::add);
    }

    private static String kind(Class<?> type) {
        if (type.isEnum()) {
            return "enum";
        }
        if (type.isRecord()) {
            return "record";
        }
        String word = type.isInterface() ? "interface" : "class";
        if (type.isSealed()) {
            return "sealed " + word;
        }
        int told = type.isInterface() ? 0 : Modifier.FINAL | Modifier.ABSTRACT;
        return (Modifier.toString(type.getModifiers() & told) + " " + word).strip();
    }

    private static boolean isEveryObjects(Member member) {
        return member instanceof Method
                && Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & TOLD);
        if (member instanceof Field field) {
            return (modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName()).strip();
        }
        Executable callable = (Executable) member;
        String head = callable instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        String thrown =
                callable.getExceptionTypes().length == 0 ? "" : " throws " + names(callable.getGenericExceptionTypes());
        return (modifiers + " " + head + "(" + names(callable.getGenericParameterTypes())
                        + (callable.isVarArgs() ? "..." : "") + ")" + thrown)
                .replace("[]...", "...")
                .strip();
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private boolean namesOnlyExportedTypes(String line) {
        return QUALIFIED_NAME
                .matcher(line)
                .results()
                .map(name -> name.group(1))
                .allMatch(name -> !name.startsWith("dev.inklut.") || packages.contains(name));
    }
}
