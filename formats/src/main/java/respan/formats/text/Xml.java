package respan.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import respan.model.InputException;
import respan.model.Notes;

/** An XML element, known by its local name since producers vary the namespaces. No entity or DTD is ever fetched. */
public final class Xml {
    private static final Pattern ROOT = Pattern.compile("<(?:[\\w.-]+:)?([A-Za-z][\\w.-]*)");
    private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");

    /** Reads a document from its parser. */
    public interface Walk {
        void over(XMLStreamReader xml) throws XMLStreamException;
    }

    private final Field.Origin origin;
    private final int line;
    private final String name;
    private final Map<String, String> attributes = new HashMap<>();
    private final List<Xml> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    private Xml(Field.Origin origin, int line, String name) {
        this.origin = origin;
        this.line = line;
        this.name = name;
    }

    /** The name of the root element; empty if the file is not XML. */
    public static String rootName(Source source) {
        String opening = source.opening();
        Matcher root =
                ROOT.matcher(opening.startsWith("<") ? COMMENT.matcher(opening).replaceAll("") : "");
        return root.find() ? root.group(1) : "";
    }

    /** Streams a document that is too large to hold as a tree. */
    public static void stream(Source source, Notes warnings, Walk walk) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", Limits.NESTING);
        try (BufferedReader text = source.reader(source.charset(warnings))) {
            do {
                text.mark(1);
            } while (Character.isWhitespace(text.read()));
            text.reset();
            walk.over(factory.createXMLStreamReader(text));
        } catch (XMLStreamException e) {
            String place = source.name()
                    + (e.getLocation() == null
                            ? ""
                            : ", line " + e.getLocation().getLineNumber());
            throw String.valueOf(e.getMessage()).contains("maxElementDepth")
                    ? new InputException(place, "elements are nested too deeply", "Check the file")
                    : new InputException(
                            place, "the XML is malformed or cut short, or uses an entity", "Download it again");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The root element. */
    public static Xml read(Source source, Notes warnings) {
        Limits.requireRoomForTree(source);
        Xml document = new Xml(new Field.Origin(source.name(), false), 0, "");
        stream(source, warnings, document::fill);
        return document.children.get(0);
    }

    private void fill(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext() && xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isCharacters()) {
                text.append(xml.getText());
            } else if (xml.isStartElement()) {
                Xml child = new Xml(origin, xml.getLocation().getLineNumber(), xml.getLocalName());
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    child.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
                }
                child.fill(xml);
                children.add(child);
            }
        }
    }

    public Field.Origin origin() {
        return origin;
    }

    public String name() {
        return name;
    }

    public List<Xml> all(String child) {
        return children.stream()
                .filter(element -> element.name.equalsIgnoreCase(child))
                .toList();
    }

    /** The first element down this path, or an empty one. */
    public Xml get(String... path) {
        Xml element = this;
        for (String step : path) {
            List<Xml> found = element.all(step);
            element = found.isEmpty() ? new Xml(origin, element.line, step) : found.get(0);
        }
        return element;
    }

    /** The text of the first element down this path. */
    public Field text(String... path) {
        Xml element = get(path);
        return Field.scalar(
                origin, element.line, path.length == 0 ? name : String.join("/", path), element.text.toString());
    }

    public Field attribute(String attribute) {
        return Field.scalar(origin, line, attribute, attributes.get(attribute));
    }
}
