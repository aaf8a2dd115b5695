package dev.pdeservice.spec.unknown;

import dev.pdeservice.pde.model.Contact;
import dev.pdeservice.spec.scope.Places;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the resistances between one field's materials. */
record ContactReader(Scope scope, List<String> materials) {
    private static final String PAIR = "two materials' names, or one and 'others', such as [\"die\", \"others\"]";

    static List<Contact> read(Value field, Scope scope) {
        Value given = field.get("contacts");
        if (!given.isPresent()) {
            return List.of();
        }
        ContactReader reader = new ContactReader(scope, Places.namesIn(field.get("materials")));
        Map<Set<String>, Contact> contacts = new LinkedHashMap<>();
        for (Value entry : given.elements(
                "a list of contacts, each with 'between' and 'resistance'",
                scope.limits().materials(),
                "contacts")) {
            reader.contact(entry).ifPresent(contact -> {
                if (contacts.putIfAbsent(Set.of(contact.first(), contact.second()), contact) != null) {
                    entry.get("between")
                            .invalid("An earlier contact is between these two. Give their resistances as one sum.");
                }
            });
        }
        return List.copyOf(contacts.values());
    }

    private Optional<Contact> contact(Value entry) {
        if (!entry.isObjectOf(Keys.CONTACT)) {
            return Optional.empty();
        }
        double resistance = scope.number(entry.get("resistance"));
        if (resistance < 0) {
            entry.get("resistance")
                    .invalid(
                            "A resistance cannot be negative. Give the jump in u for each unit of flux, or 0 for a perfect joint.");
        }
        Value between = entry.get("between");
        if (!between.node().isArray() || between.node().size() != 2) {
            between.expected(PAIR);
            return Optional.empty();
        }
        List<String> names = Stream.of(between.get(0), between.get(1))
                .flatMap(name -> side(name).stream())
                .sorted(Comparator.comparing(Contact.OTHERS::equals))
                .toList();
        if (names.size() < 2) {
            return Optional.empty();
        }
        if (names.get(0).equals(names.get(1))) {
            between.invalid("Both sides are the same. Give " + PAIR + ".");
            return Optional.empty();
        }
        return Optional.of(new Contact(names.get(0), names.get(1), resistance, entry.pointer()));
    }

    private Optional<String> side(Value name) {
        String text =
                name.node().isString() || name.node().isNumber() ? name.node().asString() : "";
        if (text.equals(Contact.OTHERS) || materials.contains(text)) {
            return Optional.of(text);
        }
        name.invalid("No material of this field has this name. "
                + (materials.isEmpty()
                        ? "Give 'materials', each with its 'name' and 'where'."
                        : Hints.forChoice(text, materials) + "Give 'others', or one of " + Words.listed(materials)
                                + "."));
        return Optional.empty();
    }
}
