package dev.inklut.app.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.chart.Patch;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialLogTest {
    private static final GrayImage PICTURE = GrayImage.of(40, 24, (x, y) -> x / 39.0);

    @TempDir
    Path folder;

    private static StoredTrial tried(int frames) {
        Entry entry = Entry.of(
                "gray", Project.sample("ssd1677", "gray4").withTiming(0, 0, timing -> timing.withFrames(3, frames)));
        return StoredTrial.of(
                Analysis.among(entry, List.of(entry), Profile.UNCALIBRATED),
                "",
                new StoredTrial.Outcome("panel", "virtual", "levels", 700, 690),
                Instant.ofEpochSecond(frames));
    }

    private List<Long> seconds(TrialLog log) {
        return log.read(Assertions::fail).stream()
                .map(each -> each.time().getEpochSecond())
                .toList();
    }

    @Test
    void theOldestGoFirstAndAStarredOneLast() {
        TrialLog log = new TrialLog(folder, 3, TrialLog.MOST_BYTES);
        log.add(tried(1).with(new StoredTrial.Remarks("", true, false)), PICTURE);
        IntStream.rangeClosed(2, 5).forEach(frames -> log.add(tried(frames), PICTURE));
        assertThat(seconds(new TrialLog(folder, 3, TrialLog.MOST_BYTES))).containsExactly(5L, 4L, 1L);
        assertThat(folder.toFile().list()).hasSize(6);
    }

    @Test
    void theSizeIsALimitToo() {
        TrialLog log = new TrialLog(folder, 100, 8000);
        IntStream.rangeClosed(1, 20).forEach(frames -> log.add(tried(frames), PICTURE));
        assertThat(Stream.of(folder.toFile().listFiles())
                        .mapToLong(File::length)
                        .sum())
                .isBetween(4000L, 8000L);
        assertThat(seconds(log)).startsWith(20L);
    }

    @Test
    void aRepeatTakesThePlaceOfTheLast() {
        TrialLog log = new TrialLog(folder, 100, TrialLog.MOST_BYTES);
        List.of(1, 2, 2).forEach(frames -> log.add(tried(frames), PICTURE));
        assertThat(seconds(log)).containsExactly(2L, 1L);
    }

    @Test
    void versionOneOpensWholeAndANewerOneIsLeftAlone() throws IOException {
        String fixture = Files.readString(Project.ROOT.resolve("app/src/test/resources/formats/trial-v1.json"));
        Files.writeString(folder.resolve("1.json"), fixture);
        Path newer =
                Files.writeString(folder.resolve("0.json"), fixture.replaceFirst("\"version\": 1", "\"version\": 3"));
        TrialLog log = new TrialLog(folder, 1, TrialLog.MOST_BYTES);
        List<String> faults = new ArrayList<>();
        StoredTrial read = log.read(faults::add).get(0);
        assertThat(read.outcome()).isEqualTo(new StoredTrial.Outcome("gdeq0426t82", "spi", "text", 281.5, 280));
        assertThat(read.remarks()).isEqualTo(new StoredTrial.Remarks("no ghost", true, false));
        assertThat(read.analyse(Profile.UNCALIBRATED).waveform().durationMs()).isEqualTo(200);
        assertThat(read.analyse(Profile.UNCALIBRATED).provenance().isAmbiguous())
                .isTrue();
        assertThat(faults).singleElement().asString().contains("version 3");
        log.add(tried(1), PICTURE);
        assertThat(newer).exists();
    }

    @Test
    void versionTwoOpensWithItsChartAndIsWrittenOnlyForOne() throws IOException {
        Files.copy(Project.ROOT.resolve("app/src/test/resources/formats/trial-v2.json"), folder.resolve("1.json"));
        TrialLog log = new TrialLog(folder, 5, TrialLog.MOST_BYTES);
        StoredTrial read = log.read(Assertions::fail).get(0);
        PatchReading patch = read.reading().orElseThrow().patches().get(1);
        assertThat(patch.patch().change()).isEqualTo(new Patch.Change("black", "white"));
        assertThat(patch.level()).isCloseTo(patch.patch().history().path().level(InkModel.UNCALIBRATED), within(0.1));
        String before = Files.readString(folder.resolve("1.json"));
        log.write(read);
        assertThat(folder.resolve("1.json")).hasContent(before);
        StoredTrial plain = tried(1);
        log.write(plain);
        assertThat(folder.resolve(plain.id() + ".json")).content().containsPattern("inklut-trial\",\\s+\"version\": 1");
    }
}
