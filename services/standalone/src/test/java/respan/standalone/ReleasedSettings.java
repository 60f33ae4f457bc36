package respan.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigMappingInterface;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import respan.http.AccessRules;

/** Lists the configuration properties that the services read. A default that nothing reads does not count. */
final class ReleasedSettings {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(respan\\.[\\w.-]+)");

    private ReleasedSettings() {}

    static ReleasedSurface current() throws IOException {
        ReleasedSurface surface = new ReleasedSurface();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("respan")) {
            Stream.concat(
                            type.getFields().stream(),
                            type.getCodeUnits().stream().flatMap(unit -> unit.getParameters().stream()))
                    .flatMap(injected -> injected.tryGetAnnotationOfType(ConfigProperty.class).stream())
                    .map(ConfigProperty::name)
                    .filter(name -> !name.startsWith("quarkus."))
                    .forEach(surface::offer);
            if (type.isAnnotatedWith(ConfigMapping.class)) {
                String prefix = type.getAnnotationOfType(ConfigMapping.class).prefix();
                ConfigMappingInterface.getProperties(ConfigMappingInterface.getConfigurationInterface(type.reflect()))
                        .get(type.reflect())
                        .get("")
                        .forEach((name, property) -> surface.offer(prefix + "." + name.replace("[*]", "")));
            }
        }
        for (URL defaults : Collections.list(
                ReleasedSettings.class.getClassLoader().getResources("META-INF/microprofile-config.properties"))) {
            try (InputStream text = defaults.openStream()) {
                REFERENCE
                        .matcher(new String(text.readAllBytes(), UTF_8))
                        .results()
                        .forEach(reference -> surface.offer(reference.group(1)));
            }
        }
        // These names are put together at run time.
        new AccessRules("127.0.0.1", name -> {
            surface.offer(name);
            return Optional.empty();
        });
        return surface;
    }
}
