package dev.inklut.model.format;

import java.util.ServiceLoader;

/** Holds the one implementation of {@link FileFormats}. */
final class InstalledFormats {
    static final FileFormats FORMATS = ServiceLoader.load(FileFormats.class, FileFormats.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    private InstalledFormats() {}
}
