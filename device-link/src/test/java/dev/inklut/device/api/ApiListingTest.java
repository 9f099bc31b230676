package dev.inklut.device.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.SortedSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ApiListingTest {
    private static final Path FILE = Project.ROOT.resolve("config/api.txt");

    private ApiListing listing;
    private SortedMap<String, SortedSet<String>> api;

    @BeforeEach
    void read() throws IOException, ClassNotFoundException {
        listing = ApiListing.parse(Files.readString(FILE));
        api = ExportedApi.of(Project.ROOT);
    }

    @Test
    void whatWasReleasedStaysAndWhatIsNewIsListed() throws IOException {
        assertThat(listing.breaksIn(api)).isEmpty();
        if (Boolean.getBoolean("api.update")) {
            Files.writeString(FILE, listing.updatedTo(api));
        }
        assertThat(Files.readAllLines(FILE))
                .as("config/api.txt; run this test with -Dapi.update to write it anew")
                .containsExactlyElementsOf(listing.updatedTo(api).lines().toList());
    }

    @Test
    void aLostMethodALostClassAndANewDutyAreNoticed() {
        api.get("dev.inklut.model.check.Checks").removeIf(line -> line.contains("hasError"));
        api.remove("dev.inklut.model.InputException");
        api.get("dev.inklut.device.bus.Bus").add("abstract void more()");

        assertThat(listing.breaksIn(api))
                .contains(
                        "dev.inklut.model.check.Checks has lost: static boolean hasError(List<Finding>)",
                        "dev.inklut.model.InputException has lost: final class",
                        "dev.inklut.device.bus.Bus now asks for: abstract void more()");
    }
}
