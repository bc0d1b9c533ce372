"""Pretty printers for the types of ts2cpp. In gdb: source <this file>

They only read memory, so they work on core dumps too.
"""

import re

import gdb
import gdb.printing

NAMESPACE = "ts2cpp::json::"


class Text:
    """A word such as null, or a value that gdb can show itself."""

    def __init__(self, text, hint=None):
        self._text = text
        self._hint = hint

    def to_string(self):
        return self._text

    def display_hint(self):
        return self._hint


class Parts(Text):
    """`children` is a function, so that gdb reads only as many as it shows."""

    def __init__(self, label, hint, children):
        super().__init__(label, hint)
        self.children = children


def plain_type(value):
    return value.type.strip_typedefs().unqualified()


def data_fields(of):
    """Bases and members, less the static ones."""
    return [field for field in of.fields() if hasattr(field, "bitpos")]


def content(value, is_labelled=False):
    """Shows what a holder holds as if there were no holder. A union's struct is labelled with its type."""
    printer = gdb.default_visualizer(value)
    if printer is not None:
        return printer
    of = plain_type(value)
    if of.code != gdb.TYPE_CODE_STRUCT:
        return Text("null" if of.name in ("decltype(nullptr)", "std::nullptr_t") else value)
    fields = data_fields(of)
    if not fields:
        return Text(of.name if is_labelled else "{}")
    return Parts(of.name if is_labelled else None, None, lambda: ((each.name, value[each]) for each in fields))


def sequence(label, count, item):
    return Parts(label, "array", lambda: (("[%d]" % index, item(index)) for index in range(count)))


def mapping(label, count, entry):
    def children():
        for index in range(count):
            key, item = entry(index)
            yield "key%d" % index, key
            yield "value%d" % index, item

    return Parts(label, "map", children)


def vector_items(vector):
    """The pointer to the first item, and the count, in libstdc++ or libc++."""
    try:
        first, end = vector["_M_impl"]["_M_start"], vector["_M_impl"]["_M_finish"]
    except gdb.error:
        first, end = vector["__begin_"], vector["__end_"]
    return first, int(end - first)


def optional_content(optional):
    """What a std::optional of libstdc++ or libc++ holds, or None."""
    try:
        payload = optional["_M_payload"]
        return payload["_M_payload"]["_M_value"] if payload["_M_engaged"] else None
    except gdb.error:
        return optional["__val_"] if optional["__engaged_"] else None


def heap_content(optional):
    """What a heap optional holds, or None. See detail/holder/heap_slot.hpp."""
    slot = optional["slot_"]
    if any(field.name == "inner" for field in plain_type(slot).fields()):
        return None if int(slot["inner"]["slot_"]["held"]) == 1 else slot["inner"]
    return slot["held"].dereference() if slot["held"] else None


def content_or(word, held):
    return Text(word) if held is None else content(held)


def not_allocated(of):
    return Text("%s{} (not yet allocated)" % of)


# The tags of detail/value/cell.hpp. Those below NULL are short strings.
NULL, BOOLEAN, NATURAL, NEGATIVE, FLOATING, LONG_STRING, ARRAY, OBJECT = range(16, 24)


def show_cell(cell, value_type):
    order = "big" if "big endian" in gdb.execute("show endian", to_string=True) else "little"
    head = int(cell["head"])
    memory = head.to_bytes(8, order) + int(cell["tail"]).to_bytes(8, order)
    tag, size = memory[15], int.from_bytes(memory[8:15], "little")
    if tag < NULL:
        return Text(memory[: 15 - tag].decode("utf-8", "replace"), "string")
    if tag == NULL:
        return Text("null")
    if tag == BOOLEAN:
        return Text("true" if head else "false")
    if tag in (NATURAL, NEGATIVE):
        return Text(str(int.from_bytes(memory[:8], order, signed=tag == NEGATIVE)))
    if tag == FLOATING:
        return Text(repr(float(gdb.Value(memory[:8], gdb.lookup_type("double")))))
    if tag == LONG_STRING:
        text = gdb.Value(head).cast(gdb.lookup_type("char").pointer())
        return Text(text.lazy_string(length=size, encoding="utf-8"), "string")
    block = gdb.Value(head).cast(value_type.pointer())
    if tag == ARRAY:
        return sequence(None, size, lambda index: block[index]) if size else Text("[]")
    if tag == OBJECT:
        return mapping(None, size, lambda index: (block[2 * index], block[2 * index + 1])) if size else Text("{}")
    return Text("<not a json::value>")


def show_map(entries):
    first, count = vector_items(entries["entries_"])
    return mapping(None, count, lambda index: (first[index]["first"], first[index]["second"])) if count else Text("{}")


def show_box(box):
    held = box["held_"]
    return content(held.dereference()) if held else not_allocated(held.type.target())


def show_union(union):
    """See detail/storage/union_storage.hpp."""
    storage = union["storage_"]
    alternative = plain_type(union).template_argument(int(storage["tag"]["index"]))
    is_on_heap = int(storage["tag"]["where"]) == 0
    if is_on_heap and not storage["pointer"]:
        return not_allocated(alternative)
    address = storage["pointer"] if is_on_heap else storage["bytes"].address
    if address is None:  # It is in registers.
        return None
    return content(address.reinterpret_cast(alternative.pointer()).dereference(), is_labelled=True)


def show_defaulted(member):
    optional = member["held_"]
    is_on_heap = plain_type(optional).name.startswith(NAMESPACE)
    return content_or("unset", heap_content(optional) if is_on_heap else optional_content(optional))


def show_open_enum(item):
    known = optional_content(item["known_"])
    return content(item["unlisted_"] if known is None else known)


def show_bytes(data):
    first, count = vector_items(data)
    shown = min(count, gdb.parameter("print elements") or count)
    digits = bytes(gdb.selected_inferior().read_memory(first, shown)).hex() if shown > 0 else ""
    return Text("%d byte%s%s%s" % (count, "" if count == 1 else "s", digits and ": " + digits, "..." * (shown < count)))


PRINTERS = {
    "value": lambda item: show_cell(item["cell_"], plain_type(item)),
    "member_key": lambda key: show_cell(key["text_"], plain_type(key)),
    "map_t": show_map,
    "box_t": show_box,
    "union_t": show_union,
    "heap_optional_t": lambda optional: content_or("absent", heap_content(optional)),
    "heap_nullable_t": lambda nullable: content_or("null", heap_content(nullable)),
    "nullable_t": lambda nullable: content_or("null", optional_content(nullable)),
    "defaulted_t": show_defaulted,
    "open_enum": show_open_enum,
    "bytes_t": show_bytes,
}

OWN_TYPE = re.compile(re.escape(NAMESPACE) + r"(\w+)(<.*>)?")


class Printers(gdb.printing.PrettyPrinter):
    def __init__(self):
        super().__init__("ts2cpp")

    def __call__(self, value):
        if value.type.strip_typedefs().code in (gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
            value = value.referenced_value()
        of = plain_type(value)
        if of.code != gdb.TYPE_CODE_STRUCT:
            return None
        named = OWN_TYPE.fullmatch(of.name or "")
        if named and named.group(1) in PRINTERS:
            try:
                return PRINTERS[named.group(1)](value)
            except (RuntimeError, OverflowError):  # Not yet constructed, or optimised out. gdb shows what it can.
                return None
        # A recursive alias or an open enum only gives a name to its base.
        fields = data_fields(of)
        return self(value[fields[0]]) if len(fields) == 1 and fields[0].is_base_class else None


gdb.printing.register_pretty_printer(gdb.current_objfile(), Printers(), replace=True)
