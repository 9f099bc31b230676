package dev.inklut.model.source.outline;

import java.util.List;

/** A statement, in the few forms that all the languages share. Its expressions stay tokens until it is followed. */
sealed interface Statement {
    record Simple(List<Token> tokens) implements Statement {}

    record Return(List<Token> tokens) implements Statement {}

    record If(List<Token> condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

    record Loop(List<Token> first, List<Token> condition, List<Token> step, List<Statement> body, List<Token> all)
            implements Statement {
        Loop around(List<Statement> other) {
            return new Loop(first, condition, step, other, all);
        }
    }

    record Each(List<String> variables, List<Token> over, List<Statement> body, List<Token> all) implements Statement {}

    record Switch(List<List<Statement>> arms) implements Statement {}

    /** A function or a class inside the code. */
    record Nested(List<Token> header, List<Statement> body, Span span) implements Statement {}
}
