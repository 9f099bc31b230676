package dev.inklut.app.storage;

import dev.inklut.device.panel.Panel;
import dev.inklut.model.io.SafeFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Which profile belongs to which panel, so that it is named only once. The files stay where the user keeps them. */
public final class PanelProfiles {
    private final ValueStore store =
            new ValueStore(HomeFolder.folder().resolve("panel-profiles.json"), "inklut-panel-profiles");

    /** The files of a panel's profile: none, one, or one for each temperature that was calibrated. */
    public List<Path> of(Panel panel) {
        return of(panel.id());
    }

    /** The same by the panel's id. */
    public List<Path> of(String panel) {
        return store.get(panel, "").lines().map(Path::of).toList();
    }

    /** Has a panel remember some profiles; with none, it forgets them. A stream cannot be read again, and is passed over. */
    public void remember(Panel panel, List<Path> files) {
        remember(panel.id(), files);
    }

    /** The same by the panel's id. */
    public void remember(String panel, List<Path> files) {
        if (files.stream().anyMatch(SafeFiles::isStream)) {
            return;
        }
        store.put(Map.of(
                panel,
                files.stream()
                        .map(file -> file.toAbsolutePath().normalize().toString())
                        .collect(Collectors.joining("\n"))));
    }

    /** Why nothing is being remembered, if so. */
    public Optional<String> fault() {
        return store.fault();
    }
}
