package dev.inklut.app.device;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.model.InputException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Leaves a panel as it was: it counts what each experiment leaves on every pixel, keeps that in a journal, and pays it back. */
public final class PayBack {
    private final Bench bench;
    private final DebtJournal journal;
    private final boolean virtual;
    private final Consumer<String> warnings;
    private volatile @Nullable DriveDebt debt;
    private volatile boolean stopped;
    private boolean warned;

    PayBack(Bench bench, DebtJournal journal, boolean virtual, Consumer<String> warnings) {
        this.bench = bench;
        this.journal = journal;
        this.virtual = virtual;
        this.warnings = warnings;
    }

    /** Starts an experiment, after paying for any earlier one. The virtual glass is new each time, and is owed nothing. */
    public void begin() {
        pay();
        if (!virtual && journal.exists()) {
            payJournal(journal);
        }
        bench.revert();
        DriveDebt next = new DriveDebt(bench.panel(), this::note);
        next.follow(bench);
        debt = next;
        if (stopped) {
            next.stop();
        }
    }

    /** Ends the experiment, if there is one, and pays it back. */
    public void pay() {
        DriveDebt owed = debt;
        if (owed != null) {
            owed.payBack(bench);
            debt = null;
        }
    }

    /** Ends the experiment, and leaves its chart on the glass. Returns whether the journal holds a debt. */
    public boolean keep() {
        DriveDebt owed = debt;
        debt = null;
        return owed != null && owed.isOwed();
    }

    /** Pays what a journal holds. It is this panel's own journal from the first refresh on. */
    public void payJournal(DebtJournal earlier) {
        float[] voltMs = earlier.read(bench.panel().width() * bench.panel().height());
        payEarlier(carried -> {
            carried.carry(voltMs);
            earlier.remove();
        });
    }

    /** Pays a debt from before the panel was opened, which the argument describes. */
    public void payEarlier(Consumer<DriveDebt> describe) {
        DriveDebt carried = new DriveDebt(bench.panel(), this::note);
        describe.accept(carried);
        note(carried);
        debt = carried;
        carried.payBackEarlier(bench);
        debt = null;
    }

    /** Stops an experiment before its next refresh, from any thread. Returns whether there is one. */
    boolean stop() {
        stopped = true;
        DriveDebt owed = debt;
        if (owed != null) {
            owed.stop();
        }
        return owed != null;
    }

    private void note(DriveDebt changed) {
        try {
            journal.write(changed);
        } catch (InputException e) {
            if (!warned) {
                warned = true;
                warnings.accept(
                        "no journal is kept, so the net drive cannot be paid back after a crash: " + e.getMessage());
            }
        }
    }
}
