package dev.inklut.app.editor.state;

import dev.inklut.model.format.Entry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The states that undo and redo move between. */
final class History {
    private static final int MAX_STEPS = 2000;

    private final Deque<State> past = new ArrayDeque<>();
    private final Deque<State> future = new ArrayDeque<>();
    private State now;
    private @Nullable Object gesture;

    /** The waveforms, which of them is shown, and the name of the edit that led here. */
    record State(List<Entry> entries, String current, String label) {}

    History(State first) {
        this.now = first;
    }

    State now() {
        return now;
    }

    /** Edits that share a gesture, such as the moves of one drag, are one step. */
    void push(State next, @Nullable Object partOf) {
        if (partOf == null || !partOf.equals(gesture)) {
            past.push(now);
        } else if (next.entries().equals(past.getFirst().entries())) {
            // A gesture that is back where it began leaves nothing to undo.
            now = past.pop();
            gesture = null;
            return;
        }
        if (past.size() > MAX_STEPS) {
            past.removeLast();
        }
        future.clear();
        gesture = partOf;
        now = next;
    }

    void select(String name) {
        now = new State(now.entries(), name, now.label());
    }

    void undo() {
        move(past, future);
    }

    void redo() {
        move(future, past);
    }

    /** The name of the edit that undo would take back; empty if there is none. */
    String undoLabel() {
        return past.isEmpty() ? "" : now.label();
    }

    String redoLabel() {
        return future.isEmpty() ? "" : future.getFirst().label();
    }

    /** Whether undo leads to some state that passes a test. */
    boolean canUndoTo(Predicate<List<Entry>> test) {
        return past.stream().map(State::entries).anyMatch(test);
    }

    /** Changes every state, so that undo does not take back what someone else did to the file. */
    void rebase(UnaryOperator<List<Entry>> change) {
        UnaryOperator<State> rebased =
                state -> new State(change.apply(state.entries()), state.current(), state.label());
        for (Deque<State> states : List.of(past, future)) {
            List<State> changed = states.stream().map(rebased).toList();
            states.clear();
            states.addAll(changed);
        }
        now = rebased.apply(now);
    }

    private void move(Deque<State> from, Deque<State> to) {
        if (!from.isEmpty()) {
            to.push(now);
            now = from.pop();
            gesture = null;
        }
    }
}
