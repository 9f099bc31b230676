package dev.inklut.app.editor.live;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.TemperatureLaw;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the editor predicting with the profile that the chosen panel remembers. */
public final class ProfileChoice {
    /** Where the settings held one profile for all panels. It is handed to its own panel, once. */
    private static final String SHARED_KEY = "profile";

    private final Session session;
    private final LiveModel live;
    private final Choosers choosers;
    private final Background background;
    private final PanelProfiles remembered = new PanelProfiles();

    public ProfileChoice(Session session, LiveModel live, Choosers choosers, Background background) {
        this.session = session;
        this.live = live;
        this.choosers = choosers;
        this.background = background;
    }

    /** Starts on a profile that was named, or else on the panel's own, and follows the panel from then on. */
    public void begin(@Nullable Path named, ValueStore settings) {
        String shared = settings.get(SHARED_KEY, "");
        if (!shared.isEmpty()) {
            settings.put(Map.of(SHARED_KEY, ""));
            Path file = Path.of(shared);
            background.run(() -> requireNonNull(Profiles.read(file).evidence()).controller(), controller -> {
                remembered.remember(live.panelFor(controller), List.of(file));
                recall(live.panel.get());
            });
        }
        if (named == null) {
            recall(live.panel.get());
        } else {
            use(named);
        }
        live.panel.subscribe((was, now) -> recall(now));
    }

    /** Predicts with whatever the panel remembers now. */
    public void recall() {
        recall(live.panel.get());
    }

    public void choose() {
        choosers.open("Use a panel's profile", "json").ifPresent(this::use);
    }

    /** Has the chosen panel remember the profile in a file, and predicts with it; null goes back to estimates. */
    public void use(@Nullable Path file) {
        Panel panel = live.panel.get();
        List<Path> files = Stream.ofNullable(file).toList();
        background.run(
                () -> {
                    Profile profile = read(files);
                    remembered.remember(panel, files);
                    return profile;
                },
                session::useProfile);
    }

    private void recall(Panel panel) {
        background.run(() -> read(remembered.of(panel)), session::useProfile, failure -> {
            session.useProfile(Profile.UNCALIBRATED);
            session.view.say("The profile of " + panel.id() + " cannot be used: " + failure.getMessage());
        });
    }

    private static Profile read(List<Path> files) {
        List<Profile> profiles = files.stream().map(Profiles::read).toList();
        return profiles.size() == 1 ? profiles.get(0) : new Climate(profiles).at(TemperatureLaw.ROOM_CELSIUS);
    }
}
