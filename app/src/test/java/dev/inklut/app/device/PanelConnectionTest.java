package dev.inklut.app.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The total of net drive on a real link, here a bridge in another process with an emulator behind it. */
class PanelConnectionTest {
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final String usualHome = System.getProperty("inklut.home");

    @TempDir
    Path home;

    @BeforeEach
    void useAnEmptyHome() {
        System.setProperty("inklut.home", home.toString());
    }

    @AfterEach
    void useTheUsualHome() {
        System.setProperty("inklut.home", usualHome);
    }

    @Test
    void whicheverThreadClosesItReturnsOnlyOnceTheTotalIsOnDisk() {
        PanelConnection connection = driven();
        Supplier<Boolean> closeAndLook = () -> {
            connection.drop();
            return Files.exists(home.resolve("net-drive.json"));
        };

        List<CompletableFuture<Boolean>> closers = Stream.generate(
                        () -> CompletableFuture.supplyAsync(closeAndLook, work -> new Thread(work).start()))
                .limit(4)
                .toList();

        assertThat(closers).allMatch(CompletableFuture::join);
        try (PanelConnection again = open()) {
            assertThat(again.bench().netVoltMs()).isEqualTo(1200);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTotalThatCannotBeReadOrKeptIsSaidAndItsFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(home.resolve("net-drive.json"), "{broken");

        driven().close();

        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("is not known", "broken JSON"),
                        second -> assertThat(second).contains("1200 V·ms, was not kept"));
        assertThat(file).hasContent("{broken");
    }

    private PanelConnection driven() {
        PanelConnection connection = open();
        connection.bench().pass(Trial.of(Project.sample("ssd1680", "overlay"), null));
        return connection;
    }

    private PanelConnection open() {
        Link link = Link.parse("pipe:" + Path.of(System.getProperty("java.home"), "bin", "java") + " -cp "
                + System.getProperty("java.class.path") + " dev.inklut.app.Main bridge --link virtual");
        return new PanelConnection(
                new PanelConnection.Target(Panels.of(Controllers.SSD1680), link, false),
                InkModel.UNCALIBRATED,
                Progress.NONE,
                bus -> bus,
                warnings::add);
    }
}
