package dev.inklut.model.source.outline;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A function of a file. Its identity matters. */
public final class Routine {
    public final String name;

    /** Where it is written. */
    public final Span span;

    /** The class that it belongs to, where the language shows that by position; else the whole file. */
    public final Span region;

    final List<String> parameters;
    final Branch branch;
    private final Supplier<List<Statement>> parser;
    private @Nullable List<Statement> body;

    Routine(
            String name,
            Span span,
            Span region,
            List<String> parameters,
            Branch branch,
            Supplier<List<Statement>> parser) {
        this.name = name;
        this.span = span;
        this.region = region;
        this.parameters = parameters;
        this.branch = branch;
        this.parser = parser;
    }

    /** The routine that a header declares; null if it has no name and parameters. */
    static @Nullable Routine of(
            List<Token> header,
            Language language,
            Span span,
            Span region,
            Branch branch,
            Supplier<List<Statement>> parser) {
        for (int at = 1; at < header.size(); at++) {
            if (header.get(at).kind() != '(') {
                continue;
            }
            int close = Tokens.closer(header, at);
            int named = header.get(at - 1).kind() == '>' ? Tokens.find(header, '<') - 1 : at - 1;
            Token name = header.get(Math.max(0, named));
            if (name.kind() == Lexer.NAME && !name.text().matches("func|pub|__attribute__|alignas")) {
                return new Routine(
                        name.text(),
                        span,
                        region,
                        Tokens.split(header.subList(at + 1, close), ',').stream()
                                .map(parameter -> Tokens.declaredName(parameter, language))
                                .filter(each -> !each.matches("self|cls|void"))
                                .toList(),
                        branch,
                        parser);
            }
            at = close;
        }
        return null;
    }

    List<Statement> body() {
        if (body == null) {
            body = parser.get();
        }
        return body;
    }
}
