package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.trace.Redactor;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the descriptions on one connection, since a row says nothing of its own layout. */
final class Layouts {
    /** The slots of the rows in a segment; none if their description was not seen. */
    record Layout(List<Slot> slots, boolean input) {}

    private final Map<String, List<Slot>> inputsById = new HashMap<>();
    private final Map<String, List<Slot>> outputsById = new HashMap<>();
    private final Map<String, List<Slot>> outputsByCursor = new HashMap<>();

    Layout ofRequest(Segment request) {
        return new Layout(inputsById.getOrDefault(Redactor.parseId(request), List.of()), true);
    }

    /** Also learns from the reply. */
    Layout ofReply(@Nullable Segment request, Segment reply) throws ProtocolException {
        Part info = reply.part(PartKind.SHORT_INFO);
        Part columns = reply.part(PartKind.OUTPUT_COLUMNS);
        List<Slot> described = info == null ? List.of() : info.slots();
        List<Slot> outputs = columns != null
                ? columns.slots()
                : described.stream().filter(Slot::isOutput).toList();
        if (!described.stream().allMatch(Slot::isPossible) || !outputs.stream().allMatch(Slot::isPossible)) {
            throw new ProtocolException("a description is impossible");
        }
        if (request == null) {
            return new Layout(outputs, false);
        }
        Part command = request.part(PartKind.COMMAND);
        Tokens text = new Tokens(command == null ? "" : command.text());
        String id = Redactor.parseId(request);
        if (request.messageType() == MessageType.PARSE) {
            inputsById.put(
                    Redactor.parseId(reply),
                    described.stream().filter(Slot::isInput).toList());
            outputsById.put(Redactor.parseId(reply), outputs);
        } else if (text.get(0).is("DESCRIBE")) {
            (id.isEmpty() ? outputsByCursor : outputsById).put(id.isEmpty() ? cursorIn(text) : id, outputs);
        } else if (text.get(0).is("FETCH")) {
            outputs = outputsByCursor.getOrDefault(cursorIn(text), outputs);
        } else {
            outputs = outputs.isEmpty() ? outputsById.getOrDefault(id, outputs) : outputs;
            if (FunctionCode.opensCursor(reply.function())) {
                // What a call describes are its parameters.
                outputsByCursor.put(
                        cursorOf(request, reply), FunctionCode.isCall(reply.function()) ? List.of() : outputs);
            }
        }
        inputsById.remove("");
        outputsById.remove("");
        return new Layout(outputs, false);
    }

    /** The name is the last word, or that before INTO. */
    private static String cursorIn(Tokens text) {
        return text.get(text.find(0, text.size(), token -> token.is("INTO")) - 1)
                .name();
    }

    private static String cursorOf(Segment request, Segment reply) {
        Part name = reply.part(PartKind.CURSOR_NAME);
        name = name != null && name.length() > 0 ? name : request.part(PartKind.CURSOR_NAME);
        return name == null ? "" : name.text().stripTrailing();
    }
}
