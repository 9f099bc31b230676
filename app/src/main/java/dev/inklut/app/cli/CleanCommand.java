package dev.inklut.app.cli;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Names;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "clean",
        description =
                "Flash the panel black and white, to clear ghosting. Its running total of net drive starts again.",
        footer = "%nExample:%n  inklut clean --panel gdey075t7")
final class CleanCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--pay-back",
            description = "First pay back, pixel by pixel, the net drive of an experiment that was cut off or kept.")
    private boolean payBack;

    @Mixin
    private PanelOptions options;

    CleanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Panel panel = options.panel();
        DebtJournal.Owner owner =
                new DebtJournal.Owner(panel.id(), options.link().toString());
        Optional<DebtJournal> journal = payBack ? journalOf(owner) : Optional.empty();
        options.use(panel, InkModel.UNCALIBRATED, terminal, connection -> {
            journal.ifPresent(connection.payBack()::payJournal);
            connection.bench().clean();
            options.snapshot(connection);
        });
        if (journal.isPresent()) {
            terminal.say("The experiment's net drive is paid back.");
        } else if (!options.link().isVirtual() && new DebtJournal(owner).exists()) {
            terminal.tell(
                    "note: cleaning does not take back the net drive that an experiment has left; --pay-back does");
        }
        return Cli.DONE;
    }

    /** A port may have another name after its cable was pulled, and only the user knows whether the panel is the same. */
    private Optional<DebtJournal> journalOf(DebtJournal.Owner owner) {
        if (new DebtJournal(owner).exists()) {
            return Optional.of(new DebtJournal(owner));
        }
        for (DebtJournal.Owner other : DebtJournal.owners(fault -> terminal.tell("warning: " + fault))) {
            if (other.link().equals(Link.VIRTUAL.toString()) && !options.link().isVirtual()) {
                continue;
            }
            boolean mayBeSame =
                    other.panel().equals(owner.panel()) && !options.link().isVirtual() && terminal.interactive();
            if (mayBeSame
                    && terminal.ask("Is this the panel that was on " + Names.oneLine(other.link()) + "? [y/N] ")
                            .equalsIgnoreCase("y")) {
                return Optional.of(new DebtJournal(other));
            }
            terminal.tell("note: another panel is owed: inklut clean --pay-back --panel "
                    + ShellWords.quoted(other.panel()) + " --link " + ShellWords.quoted(other.link()));
        }
        terminal.say("Nothing is owed to " + owner + ".");
        return Optional.empty();
    }
}
