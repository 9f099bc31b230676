package dev.inklut.device.host.build;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A sketch as C++. As in the Arduino builder, its tabs are joined, and a function may be called above its definition. */
final class SketchText {
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";
    private static final Pattern LINE_MARKER = Pattern.compile("#(?:line)? (\\d+) \"((?:\\\\.|[^\"\\\\])*+)\".*");
    private static final Pattern TOKEN = Pattern.compile(
            "(?s)//[^\\n]*+|/\\*.*?\\*/|R\"(\\w*)\\(.*?\\)\\1\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.){1,8}'|\\w++|::|\\S");

    private final List<Path> tabs;
    private final List<String> texts;

    /** A token, with its tab and its line there. */
    private record Token(String text, int tab, int line) {}

    SketchText(List<Path> tabs) {
        this.tabs = tabs;
        this.texts = tabs.stream()
                .map(tab -> SourceFiles.bytesOf(tab)
                        .replaceFirst("^" + BYTE_ORDER_MARK, "")
                        .replaceAll("\r\n?", "\n"))
                .toList();
    }

    /** The joined tabs, with no prototypes. */
    byte[] plain() {
        return joined(Map.of());
    }

    /** Whether a function may be used above its definition. Only the preprocessor can tell for sure. */
    boolean mayNeedPrototypes() {
        String code = String.join("\n", texts);
        Set<String> seen = new HashSet<>();
        List<Token> tokens = tokens(code, 0, 1);
        for (int at = 1; at + 1 < tokens.size(); at++) {
            boolean declares = tokens.get(at + 1).text().equals("(")
                    && tokens.get(at - 1).text().matches("\\w+|[*&>]");
            if (!seen.add(tokens.get(at).text()) && declares) {
                return true;
            }
        }
        return false;
    }

    /** The joined tabs, given what the preprocessor makes of {@link #plain}. Each prototype stands on the line that first needs it. */
    byte[] withPrototypes(String preprocessed) {
        Map<List<Integer>, String> prototypes = new HashMap<>();
        Map<String, Token> firstUse = new HashMap<>();
        Token lineStart = null;
        Token last = null;
        for (List<Token> declaration : declarations(ownTokens(preprocessed))) {
            Token first = declaration.get(0);
            boolean sharesLine = last != null && last.tab() == first.tab() && last.line() == first.line();
            lineStart = lineStart != null && sharesLine ? lineStart : first;
            int open = definedAt(declaration);
            Token use = open < 0 ? null : firstUse.get(declaration.get(open - 1).text());
            if (use != null) {
                String prototype = declaration.stream()
                        .map(Token::text)
                        .takeWhile(text -> !text.equals("{"))
                        .collect(Collectors.joining(" ", "", "; "))
                        .replaceAll("(?<=[&.]) (?=[&.])", "");
                prototypes.merge(List.of(use.tab(), use.line()), prototype, String::concat);
            }
            for (Token token : declaration) {
                firstUse.putIfAbsent(token.text(), lineStart);
            }
            last = declaration.get(declaration.size() - 1);
        }
        return joined(prototypes);
    }

    /** Where the parameters start, if a declaration defines a plain function with no default arguments; else -1. */
    private static int definedAt(List<Token> declaration) {
        List<String> head = declaration.stream()
                .map(Token::text)
                .takeWhile(text -> !text.equals("{"))
                .toList();
        if (head.size() == declaration.size()
                || head.isEmpty()
                || !head.get(head.size() - 1).equals(")")
                || head.contains("=")) {
            return -1;
        }
        int open = head.size() - 1;
        for (int depth = 1; depth > 0 && open > 0; ) {
            open--;
            depth += (head.get(open).equals(")") ? 1 : 0) - (head.get(open).equals("(") ? 1 : 0);
        }
        boolean plain = open >= 2
                && head.get(open - 1).matches("\\w+")
                && head.get(open - 2).matches("\\w+|[*&>)]");
        return plain ? open : -1;
    }

    /** Splits the tokens at each semicolon or closing brace that is within no braces. */
    private static List<List<Token>> declarations(List<Token> tokens) {
        List<List<Token>> declarations = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int at = 0; at < tokens.size(); at++) {
            String text = tokens.get(at).text();
            depth += (text.equals("{") ? 1 : 0) - (text.equals("}") ? 1 : 0);
            if (depth == 0 && (text.equals(";") || text.equals("}"))) {
                declarations.add(tokens.subList(from, at + 1));
                from = at + 1;
            }
        }
        return declarations;
    }

    private List<Token> ownTokens(String preprocessed) {
        List<String> names = tabs.stream().map(SketchText::quoted).toList();
        List<Token> tokens = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        int tab = -1;
        int line = 0;
        for (String text : (preprocessed + "\n# 1 \"\"").split("\n", -1)) {
            Matcher marker = text.startsWith("#") ? LINE_MARKER.matcher(text) : null;
            if (marker != null && marker.matches()) {
                tokens.addAll(tokens(part.toString(), tab, line));
                part.setLength(0);
                tab = names.indexOf(marker.group(2));
                line = Integer.parseInt(marker.group(1));
            } else if (tab >= 0) {
                part.append(marker == null ? text : "").append('\n');
            }
        }
        return tokens;
    }

    private static List<Token> tokens(String code, int tab, int firstLine) {
        List<Token> tokens = new ArrayList<>();
        Matcher token = TOKEN.matcher(code);
        int line = firstLine;
        int counted = 0;
        while (token.find()) {
            for (; counted < token.start(); counted++) {
                line += code.charAt(counted) == '\n' ? 1 : 0;
            }
            if (!token.group().startsWith("//") && !token.group().startsWith("/*")) {
                tokens.add(new Token(token.group(), tab, line));
            }
        }
        return tokens;
    }

    private byte[] joined(Map<List<Integer>, String> prototypes) {
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        code.writeBytes("#include <Arduino.h>\n".getBytes(StandardCharsets.UTF_8));
        for (int tab = 0; tab < tabs.size(); tab++) {
            code.writeBytes(("#line 1 \"" + quoted(tabs.get(tab)) + "\"\n").getBytes(StandardCharsets.UTF_8));
            String[] lines = texts.get(tab).split("\n", -1);
            for (int line = 0; line < lines.length; line++) {
                code.writeBytes(
                        prototypes.getOrDefault(List.of(tab, line + 1), "").getBytes(StandardCharsets.UTF_8));
                code.writeBytes((lines[line] + "\n").getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return code.toByteArray();
    }

    private static String quoted(Path file) {
        return file.toString().replaceAll("[\"\\\\]", "\\\\$0").replace("\n", "\\n");
    }
}
