package dev.inklut.app.editor.live;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.device.bus.bridge.SerialPorts;
import dev.inklut.device.link.Link;
import dev.inklut.model.InputException;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The pane with all that is set for the attached panel: which it is, how it is reached, and how it is tried. */
public final class PanelSettingsController {
    private static final String OTHER_LINK = "other…";

    private final Session session;
    private final LiveModel live;
    private final ProfileChoice profiles;
    private final Dialogs dialogs;
    private final Choosers choosers;
    private List<String> ports = List.of();
    private @Nullable PanelPicker picker;
    private @Nullable ComboBinding<String> links;

    @FXML
    private VBox picking;

    @FXML
    private ComboBox<String> link;

    @FXML
    private CheckBox everyEdit;

    @FXML
    private CheckBox sunlight;

    @FXML
    private Label profile;

    public PanelSettingsController(
            Session session, LiveModel live, ProfileChoice profiles, Dialogs dialogs, Choosers choosers) {
        this.session = session;
        this.live = live;
        this.profiles = profiles;
        this.dialogs = dialogs;
        this.choosers = choosers;
    }

    @FXML
    void initialize() {
        picker = new PanelPicker(
                picking,
                choosers,
                panel -> panel.controller().equals(live.panel.get().controller()),
                this::choosePanel);
        live.panel.subscribe(picker::show);
        links = new ComboBinding<>(link, name -> name, this::chooseLink);
        live.link.subscribe(unused -> showLinks());
        link.setOnShowing(event -> Background.daemon(this::listPorts).start());
        everyEdit.selectedProperty().bindBidirectional(live.triesEveryEdit);
        sunlight.selectedProperty().bindBidirectional(live.sunlightFix);
        session.profile.subscribe(used -> profile.setText("Ink: " + used.label()));
        Views.explain(
                link,
                () ->
                        "How the panel is reached: virtual is an emulator, spi a Raspberry Pi's own header, and serial a board with the bridge firmware.");
        Views.explain(
                everyEdit,
                () ->
                        "Try the LUT again after each edit. A refresh is never interrupted, and a LUT with an error is not run.");
        Views.explain(
                sunlight,
                () -> "Switch the rails off after every refresh: light on the chip fades the image while they are on.");
    }

    @FXML
    void chooseProfile() {
        profiles.choose();
    }

    @FXML
    void dropProfile() {
        profiles.use(null);
    }

    private void choosePanel(String name) {
        try {
            live.choose(name);
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
        requireNonNull(picker).show(live.panel.get());
    }

    private void listPorts() {
        List<String> found =
                SerialPorts.list().stream().map(port -> "serial:" + port.path()).toList();
        Platform.runLater(() -> {
            ports = found;
            showLinks();
        });
    }

    private void showLinks() {
        String used = live.link.get().toString();
        requireNonNull(links)
                .show(
                        Stream.of(List.of("virtual", "spi"), ports, List.of(used, OTHER_LINK))
                                .flatMap(List::stream)
                                .distinct()
                                .toList(),
                        used);
    }

    private void chooseLink(String name) {
        try {
            if (name.equals(OTHER_LINK)) {
                dialogs.askText(
                        "serial:PORT, or pipe:COMMAND", "pipe:ssh pi inklut bridge --link spi", this::chooseLink);
            } else {
                live.link.set(Link.parse(name));
            }
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
        showLinks();
    }
}
