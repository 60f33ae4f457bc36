package respan.messaging;

import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;
import respan.formats.text.Limits;

/** The defaults that depend on the heap. */
public final class HeapSizedDefaults implements ConfigSource {
    private static final Map<String, String> VALUES =
            Map.of("respan.limits.body", String.valueOf(Limits.UNPACKED_BYTES));

    /** For the service loader. */
    public HeapSizedDefaults() {}

    @Override
    public Set<String> getPropertyNames() {
        // Listed properties would be fixed when the program is built, with the builder's heap.
        return Set.of();
    }

    @Override
    public @Nullable String getValue(String name) {
        return VALUES.get(name);
    }

    @Override
    public String getName() {
        return "heap-sized defaults";
    }
}
