package dev.loftsman.studio;

import dev.loftsman.model.ModelReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The example models, copied to a folder that lasts as long as the program. */
final class Examples {
  private static final String FIRST = "vase";

  private Examples() {}

  static Map<String, Document> unpack() throws IOException {
    Path folder = Files.createTempDirectory("loftsman-examples");
    folder.toFile().deleteOnExit();
    Map<String, String> texts = ExampleModels.all();
    Map<String, Document> documents = new LinkedHashMap<>();
    for (String name :
        texts.keySet().stream()
            .sorted(Comparator.comparing(each -> !each.equals(FIRST)))
            .toList()) {
      Path file = Files.writeString(folder.resolve(name + ".yaml"), texts.get(name));
      file.toFile().deleteOnExit();
      Document document = new Document(file, ModelReader.standard(), Set.of(), List.of(), true);
      documents.put(document.name(), document);
    }
    return documents;
  }
}
