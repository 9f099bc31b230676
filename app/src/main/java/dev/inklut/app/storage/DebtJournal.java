package dev.inklut.app.storage;

import dev.inklut.device.trial.DriveDebt;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** What an experiment owes each pixel of a panel. It is on disk from the first refresh until it is paid, and so outlives a crash. */
public final class DebtJournal {
    private static final String FORMAT = "inklut-pay-back";

    private final Owner owner;
    private final Path file;

    /** The panel that is owed, by its id, and the link that it was on. */
    public record Owner(String panel, String link) {
        @Override
        public String toString() {
            return panel + " on " + link;
        }
    }

    public DebtJournal(Owner owner) {
        this.owner = owner;
        this.file =
                folder().resolve(UUID.nameUUIDFromBytes(owner.toString().getBytes(StandardCharsets.UTF_8)) + ".json");
    }

    /** All panels that are owed something. A journal that cannot be read is told of. */
    public static List<Owner> owners(Consumer<String> faults) {
        List<Owner> owners = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(
                folder().toFile().list((unused, name) -> name.endsWith(".json")), new String[0])) {
            try {
                owners.add(Json.read(folder().resolve(name), root -> {
                    root.requireFormat(FORMAT, 1);
                    return new Owner(root.get("panel").text(), root.get("link").text());
                }));
            } catch (InputException e) {
                faults.accept(e.getMessage());
            }
        }
        return owners.stream().sorted(Comparator.comparing(Owner::toString)).toList();
    }

    public boolean exists() {
        return Files.exists(file);
    }

    /**
     * The V·ms of each pixel, in RAM order.
     *
     * @throws InputException if the file is damaged, or is for another number of pixels
     */
    public float[] read(int pixels) {
        return Json.read(file, root -> {
            root.requireFormat(FORMAT, 1);
            return root.get("voltMs").as(text -> unpacked(text, pixels));
        });
    }

    /** Keeps a debt; if nothing is owed, the journal goes. */
    public void write(DriveDebt debt) {
        if (!debt.isOwed()) {
            remove();
            return;
        }
        HomeFolder.write(
                file,
                Json.write(Json.header(FORMAT, 1)
                        .put("panel", owner.panel())
                        .put("link", owner.link())
                        .put("voltMs", packed(debt.byPixel()))));
    }

    public void remove() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw SafeFiles.fault(file, "removed", e);
        }
    }

    private static Path folder() {
        return HomeFolder.folder().resolve("pay-back");
    }

    private static String packed(float[] voltMs) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * voltMs.length);
        bytes.asFloatBuffer().put(voltMs);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static float[] unpacked(String text, int pixels) {
        byte[] bytes;
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            bytes = in.readNBytes(Float.BYTES * pixels + 1);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("the figures are damaged; remove the file to give up what it holds", e);
        }
        if (bytes.length != Float.BYTES * pixels) {
            throw new InputException("the figures are for a panel of another size");
        }
        float[] voltMs = new float[pixels];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(voltMs);
        return voltMs;
    }
}
