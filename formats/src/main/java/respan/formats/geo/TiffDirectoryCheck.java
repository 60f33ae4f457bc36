package respan.formats.geo;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import respan.formats.text.Limits;
import respan.formats.text.Source;
import respan.model.InputException;

/** Checks that a TIFF's chain of directories ends, since the library would follow a loop until memory ran out. */
final class TiffDirectoryCheck {
    private static final int MOST_IMAGES = 100;
    private static final int ENTRY_BYTES = 12;

    private TiffDirectoryCheck() {}

    static void check(Source source) {
        ByteBuffer file = ByteBuffer.wrap(source.bytes())
                .order(source.startsWith('I') ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = file.getInt(4);
        long values = 0;
        for (int image = 0; directory != 0; image++) {
            if (image == MOST_IMAGES) {
                throw new InputException(
                        source.name(), "it holds more than " + MOST_IMAGES + " images", "Export one band");
            }
            int entries = Short.toUnsignedInt(file.getShort(directory));
            for (int entry = 0; entry < entries; entry++) {
                values += Integer.toUnsignedLong(file.getInt(directory + 2 + entry * ENTRY_BYTES + 4));
            }
            Limits.requireRoomFor(values, source.name());
            directory = file.getInt(directory + 2 + entries * ENTRY_BYTES);
        }
    }
}
