package dev.inklut.model.source.syntax;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Declaration.Import;
import dev.inklut.model.source.syntax.Declaration.Namespace;
import dev.inklut.model.source.syntax.Declaration.Using;
import dev.inklut.model.source.syntax.Statement.Group;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the files of one program find each other, and what each sees of the others. */
enum Linking {
    /** Each file has a scope of its own, and includes or imports what it needs. Sources may lie beside a folder of headers. */
    BY_INCLUDE("(?:include|extern|import|from|require|part)\\b[^;\\n]*\\b(?:NAMES)\\b", "", "../src") {
        @Override
        Tree unit(Path file, boolean isMain, Tree tree) {
            String scope = String.valueOf(file.getFileName());
            return isMain
                    ? tree
                    : new Group(
                            List.of(
                                    new Namespace(scope, tree, tree.span()),
                                    new Using(TreeParser.implied(scope), tree.span())),
                            tree.span());
        }
    },

    /** A file is a module, which runs when it is first imported. */
    BY_IMPORT("(?m)^\\s*(?:import|from)\\b.*\\b(?:NAMES)\\b", "") {
        @Override
        Tree unit(Path file, boolean isMain, Tree tree) {
            return isMain ? tree : new Import(SourceSet.stemOf(file), tree.span());
        }
    },

    /** The files of a folder share one scope. */
    BY_FOLDER("", ""),

    /** A file is named after its class, which others know by that name. A base class may lie in the package above. */
    BY_CLASS("\\b(?:NAMES)\\b", "", ".."),

    /** The folders below a crate's root are a tree of modules. */
    BY_MODULE_PATH("\\bmod\\s+(?:NAMES)\\b|\\b(?:NAMES)::|::(?:NAMES)\\b", "", "..") {
        @Override
        Tree unit(Path file, boolean isMain, Tree tree) {
            Path folder = requireNonNull(file.getParent());
            Path root = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                    .filter(each -> Files.exists(each.resolve("lib.rs")) || Files.exists(each.resolve("main.rs")))
                    .findFirst()
                    .orElse(folder);
            Tree unit = SourceSet.stemOf(file).matches("mod|lib|main")
                    ? tree
                    : new Namespace(SourceSet.stemOf(file), tree, tree.span());
            for (Path module = folder; !root.equals(module); module = requireNonNull(module.getParent())) {
                unit = new Namespace(String.valueOf(module.getFileName()), unit, tree.span());
            }
            return unit;
        }
    },

    /** A file stands alone, but for what the preprocessor includes. */
    NONE("");

    private static final int TOP_BYTES = 8000;

    private final String reference;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot change
    private final List<String> folders;

    /**
     * @param reference a pattern for code that refers to a file, where NAMES stands for the names that it is known by
     * @param folders where the files that may do so lie, as seen from its folder
     */
    Linking(String reference, String... folders) {
        this.reference = reference;
        this.folders = List.of(folders);
    }

    List<Path> foldersAround(Path file) {
        return folders.stream()
                .map(each -> file.resolveSibling(each).normalize())
                .distinct()
                .toList();
    }

    /** How far into a file its references to others are looked for. Includes and imports stand at the top. */
    int reach() {
        return this == BY_INCLUDE || this == BY_IMPORT ? TOP_BYTES : Integer.MAX_VALUE;
    }

    /** Whether some code refers to a file that is known by these names. */
    boolean refersTo(String code, Collection<String> names) {
        String written =
                names.stream().filter(code::contains).map(Pattern::quote).collect(Collectors.joining("|"));
        return reference.isEmpty()
                || (!written.isEmpty()
                        && Pattern.compile(reference.replace("NAMES", written))
                                .matcher(code)
                                .find());
    }

    /** A file's tree, as one part of a program of several files. */
    Tree unit(Path file, boolean isMain, Tree tree) {
        return tree;
    }
}
