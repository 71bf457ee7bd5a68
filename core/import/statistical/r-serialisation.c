#include "core/import/statistical/r-serialisation.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/import/statistical/typed-column.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* R's own numbers for its types. Those from 238 on exist only in files. */
typedef enum {
    SYMBOL = 1,
    PAIRLIST = 2,
    CLOSURE = 3,
    ENVIRONMENT = 4,
    PROMISE = 5,
    CALL = 6,
    SPECIAL = 7,
    BUILTIN = 8,
    STRING = 9,
    LOGICALS = 10,
    INTEGERS = 13,
    REALS = 14,
    COMPLEXES = 15,
    STRINGS = 16,
    DOTS = 17,
    LIST = 19,
    EXPRESSIONS = 20,
    BYTECODE = 21,
    POINTER = 22,
    WEAK_REFERENCE = 23,
    RAW = 24,
    S4 = 25,
    ALTERNATIVE = 238,
    PAIRLIST_WITH_ATTRIBUTES = 239,
    CALL_WITH_ATTRIBUTES = 240,
    BASE_ENVIRONMENT = 241,
    EMPTY_ENVIRONMENT = 242,
    CODE_REFERENCE = 243,
    CODE_DEFINITION = 244,
    PERSISTENT = 247,
    PACKAGE = 248,
    NAMESPACE = 249,
    BASE_NAMESPACE = 250,
    NIL = 254,
    REFERENCE = 255,
} Type;

enum {
    HAS_ATTRIBUTES = 1 << 9,
    HAS_TAG = 1 << 10,
    MOST_DEPTH = 400,
    MOST_OBJECTS = 5000000,
    BLOCK = 1024
};

/* After a fault every read gives zeros or `other`, so only loops need to check. */
typedef struct {
    GInputStream *stream;
    GCancellable *cancellable;
    GPtrArray *heap;
    GPtrArray *references;
    guint64 n_bytes;
    guint64 n_cells;
    guint depth;
    GError *error;
} Reader;

static const EbRObject other = {EB_R_OTHER};

static const EbRObject *read_object(Reader *reader);

static const EbRObject *refuse(Reader *reader)
{
    if (reader->error == NULL)
        eb_fail(&reader->error, EB_ERROR_INPUT, _("it is damaged or cut short"));
    return &other;
}

static void read_bytes(Reader *reader, void *buffer, gsize count)
{
    gsize n_read = 0;
    reader->n_bytes += count;
    if (reader->error == NULL && eb_file_check_size(reader->n_bytes, &reader->error))
        g_input_stream_read_all(reader->stream, buffer, count, &n_read, reader->cancellable,
                                &reader->error);
    if (n_read < count) {
        memset(buffer, 0, count);
        refuse(reader);
    }
}

static void skip_bytes(Reader *reader, guint64 count)
{
    guint8 buffer[BLOCK];
    for (; count > 0 && reader->error == NULL; count -= MIN(count, BLOCK))
        read_bytes(reader, buffer, MIN(count, BLOCK));
}

static guint32 read_word(Reader *reader)
{
    guint32 word = 0;
    read_bytes(reader, &word, sizeof word);
    return GUINT32_FROM_BE(word);
}

static gsize claim_cells(Reader *reader, guint64 count)
{
    reader->n_cells += MIN(count, G_MAXUINT32);
    return reader->error == NULL && eb_typed_check_size(reader->n_cells, 1, &reader->error) ? count
                                                                                            : 0;
}

static void free_object(gpointer data)
{
    EbRObject *object = data;
    g_free(object->numbers);
    g_clear_pointer(&object->texts, g_ptr_array_unref);
    g_clear_pointer(&object->items, g_ptr_array_unref);
    g_clear_pointer(&object->tags, g_ptr_array_unref);
    g_free(object);
}

GPtrArray *eb_r_heap_new(void)
{
    return g_ptr_array_new_with_free_func(free_object);
}

static EbRObject *new_object(Reader *reader, EbRKind kind)
{
    EbRObject *object = g_new0(EbRObject, 1);
    object->kind = kind;
    object->texts = kind == EB_R_TEXTS ? g_ptr_array_new_with_free_func(g_free) : NULL;
    object->items = kind == EB_R_LIST ? g_ptr_array_new() : NULL;
    g_ptr_array_add(reader->heap, object);
    if (reader->heap->len > MOST_OBJECTS && reader->error == NULL)
        eb_fail(&reader->error, EB_ERROR_LIMIT, _("it has more than the limit of %s objects"),
                eb_format_count(MOST_OBJECTS).text);
    return object;
}

static gboolean make_room(Reader *reader, EbRObject *object, gsize length)
{
    double *numbers = g_try_renew(double, object->numbers, length + 1);
    if (numbers != NULL)
        object->numbers = numbers;
    else if (reader->error == NULL)
        eb_fail(&reader->error, EB_ERROR_LIMIT, _("there is not enough memory"));
    return reader->error == NULL;
}

static EbRObject *new_numbers(Reader *reader, EbRKind kind, guint64 length)
{
    EbRObject *object = new_object(reader, kind);
    length = claim_cells(reader, length);
    object->length = make_room(reader, object, length) ? length : 0;
    return object;
}

/* The room doubles as the numbers arrive, since a damaged file may claim any length. */
static EbRObject *read_numbers(Reader *reader, Type type)
{
    EbRObject *object = new_numbers(reader, type == LOGICALS ? EB_R_LOGICALS : EB_R_NUMBERS, 0);
    const gsize length = claim_cells(reader, read_word(reader));
    union {
        guint32 integers[BLOCK];
        guint64 bits[BLOCK];
        double reals[BLOCK];
    } block;

    for (gsize first = 0; first < length && reader->error == NULL; first += BLOCK) {
        const gsize n = MIN(length - first, BLOCK);
        if (first == object->length) {
            object->length = MIN(2 * first + BLOCK, length);
            if (!make_room(reader, object, object->length))
                break;
        }
        read_bytes(reader, &block, n * (type == REALS ? 8 : 4));
        for (gsize i = 0; i < n && type == REALS; i++) {
            block.bits[i] = GUINT64_FROM_BE(block.bits[i]);
            object->numbers[first + i] = block.reals[i];
        }
        for (gsize i = 0; i < n && type != REALS; i++) {
            const gint32 integer = (gint32)GUINT32_FROM_BE(block.integers[i]);
            object->numbers[first + i] = integer == G_MININT32 ? NAN : (double)integer;
        }
    }
    object->length = reader->error == NULL ? object->length : 0;
    return object;
}

/* NULL for NA. */
static char *read_string(Reader *reader, guint32 flags)
{
    const guint32 length = read_word(reader);
    if ((flags & 0xff) != STRING)
        refuse(reader);
    if (reader->error != NULL || length == G_MAXUINT32)
        return NULL;
    if (length > EB_MAX_CELL_BYTES) {
        eb_fail(&reader->error, EB_ERROR_LIMIT, _("a cell is past the limit of 1 MiB"));
        return NULL;
    }

    g_autofree char *text = g_malloc0(length + 1);
    read_bytes(reader, text, length);
    return eb_typed_decode(text);
}

static EbRObject *read_vector(Reader *reader, EbRKind kind)
{
    EbRObject *object = new_object(reader, kind);
    const gsize length = claim_cells(reader, read_word(reader));
    for (; object->length < length && reader->error == NULL; object->length++) {
        if (kind == EB_R_TEXTS)
            g_ptr_array_add(object->texts, read_string(reader, read_word(reader)));
        else
            g_ptr_array_add(object->items, (gpointer)read_object(reader));
    }
    return object;
}

static const char *text_of(const EbRObject *object)
{
    const gboolean has_text = object->kind == EB_R_TEXTS && object->length > 0;
    return has_text && object->texts->pdata[0] != NULL ? object->texts->pdata[0] : "";
}

static gboolean is_pair(Type type)
{
    return type == PAIRLIST || type == CALL || type == CLOSURE || type == PROMISE || type == DOTS;
}

static const EbRObject *read_flagged(Reader *reader, guint32 flags);

/* A chain of pairs becomes one list. Whatever ends it, if not nil, is its last item. */
static const EbRObject *read_pairs(Reader *reader, guint32 flags)
{
    EbRObject *list = new_object(reader, EB_R_LIST);
    list->tags = g_ptr_array_new();
    for (; is_pair(flags & 0xff) && reader->error == NULL; flags = read_word(reader)) {
        if (flags & HAS_ATTRIBUTES)
            read_object(reader);
        g_ptr_array_add(list->tags,
                        (gpointer)(flags & HAS_TAG ? text_of(read_object(reader)) : ""));
        g_ptr_array_add(list->items, (gpointer)read_object(reader));
    }
    if ((flags & 0xff) != NIL) {
        g_ptr_array_add(list->tags, (gpointer) "");
        g_ptr_array_add(list->items, (gpointer)read_flagged(reader, flags));
    }
    list->length = list->items->len;
    return list;
}

static const EbRObject *item_of(const EbRObject *list, guint index)
{
    return list->kind == EB_R_LIST && index < list->length ? list->items->pdata[index] : &other;
}

/* The state of a sequence is its length, its start and its step. */
static EbRObject *expand_sequence(Reader *reader, const EbRObject *state)
{
    const gboolean is_sound =
        state->kind == EB_R_NUMBERS && state->length == 3 && state->numbers[0] >= 0;
    EbRObject *object =
        new_numbers(reader, EB_R_NUMBERS, is_sound ? (guint64)fmin(state->numbers[0], 4e9) : 0);
    for (gsize i = 0; i < object->length; i++)
        object->numbers[i] = state->numbers[1] + (double)i * state->numbers[2];
    return object;
}

static EbRObject *copy_vector(Reader *reader, const EbRObject *from, gboolean as_text)
{
    if (from->numbers != NULL && !as_text) {
        EbRObject *copy = new_numbers(reader, from->kind, from->length);
        if (copy->length > 0)
            memcpy(copy->numbers, from->numbers, copy->length * sizeof(double));
        return copy;
    }
    if (from->numbers == NULL && from->texts == NULL)
        return new_object(reader, EB_R_OTHER);

    EbRObject *copy = new_object(reader, EB_R_TEXTS);
    copy->length = claim_cells(reader, from->length);
    for (gsize i = 0; i < copy->length; i++) {
        if (from->texts != NULL)
            g_ptr_array_add(copy->texts, g_strdup(from->texts->pdata[i]));
        else
            g_ptr_array_add(copy->texts,
                            isnan(from->numbers[i])
                                ? NULL
                                : g_strdup(eb_format_digits(from->numbers[i], 15).text));
    }
    return copy;
}

/* ALTREP: a vector kept as a recipe, such as 1:n. */
static const EbRObject *read_alternative(Reader *reader)
{
    const char *class = text_of(item_of(read_object(reader), 0));
    const EbRObject *state = read_object(reader);
    const gboolean is_deferred = g_str_equal(class, "deferred_string");
    EbRObject *object = NULL;

    if (g_str_has_prefix(class, "compact_"))
        object = expand_sequence(reader, state);
    else
        object = copy_vector(
            reader, is_deferred || g_str_has_prefix(class, "wrap_") ? item_of(state, 0) : &other,
            is_deferred);
    object->attributes = read_object(reader);
    return object;
}

static void skip_code(Reader *reader);

static void skip_call_in_code(Reader *reader, guint32 type)
{
    if (++reader->depth > MOST_DEPTH)
        refuse(reader);
    for (gboolean has_more = TRUE; has_more && reader->error == NULL;) {
        if (type == CODE_DEFINITION) {
            read_word(reader);
            type = read_word(reader);
        }
        const gboolean has_attributes =
            type == CALL_WITH_ATTRIBUTES || type == PAIRLIST_WITH_ATTRIBUTES;
        has_more = has_attributes || type == CALL || type == PAIRLIST;
        if (has_attributes)
            read_object(reader);
        if (type == CODE_REFERENCE)
            read_word(reader);
        else
            read_object(reader);
        if (has_more) {
            skip_call_in_code(reader, read_word(reader));
            type = read_word(reader);
        }
    }
    reader->depth--;
}

static void skip_code(Reader *reader)
{
    if (++reader->depth > MOST_DEPTH)
        refuse(reader);
    read_object(reader);
    for (guint32 n = read_word(reader); n > 0 && reader->error == NULL; n--) {
        const guint32 type = read_word(reader);
        if (type == BYTECODE)
            skip_code(reader);
        else
            skip_call_in_code(reader, type);
    }
    reader->depth--;
}

/* Passes over what is no data. Later objects may refer back to those that are listed. */
static void skip_content(Reader *reader, Type type)
{
    const gboolean is_named = type == PERSISTENT || type == PACKAGE || type == NAMESPACE;
    if (is_named || type == ENVIRONMENT || type == POINTER || type == WEAK_REFERENCE)
        g_ptr_array_add(reader->references, (gpointer)&other);
    if (is_named || type == ENVIRONMENT || type == BYTECODE)
        read_word(reader);

    if (is_named)
        read_vector(reader, EB_R_TEXTS);
    else if (type == BYTECODE)
        skip_code(reader);
    else if (type == ENVIRONMENT || type == POINTER)
        for (guint i = 0; i < (type == ENVIRONMENT ? 4U : 2U); i++)
            read_object(reader);
    else if (type == SPECIAL || type == BUILTIN || type == RAW || type == COMPLEXES)
        skip_bytes(reader, (guint64)read_word(reader) * (type == COMPLEXES ? 16 : 1));
    else if (type != S4 && type != WEAK_REFERENCE)
        refuse(reader);
}

static EbRObject *read_content(Reader *reader, guint32 flags)
{
    const Type type = flags & 0xff;
    if (type == LOGICALS || type == INTEGERS || type == REALS)
        return read_numbers(reader, type);
    if (type == STRINGS || type == LIST || type == EXPRESSIONS)
        return read_vector(reader, type == STRINGS ? EB_R_TEXTS : EB_R_LIST);
    if (type != SYMBOL && type != STRING) {
        skip_content(reader, type);
        return new_object(reader, EB_R_OTHER);
    }

    EbRObject *object = new_object(reader, EB_R_TEXTS);
    g_ptr_array_add(object->texts, read_string(reader, type == SYMBOL ? read_word(reader) : flags));
    object->length = 1;
    if (type == SYMBOL)
        g_ptr_array_add(reader->references, object);
    return object;
}

static const EbRObject *read_typed(Reader *reader, guint32 flags)
{
    const Type type = flags & 0xff;
    if (type == REFERENCE) {
        const guint32 number = flags >> 8 != 0 ? flags >> 8 : read_word(reader);
        return number - 1 < reader->references->len ? reader->references->pdata[number - 1]
                                                    : refuse(reader);
    }
    if (type >= BASE_NAMESPACE || type == BASE_ENVIRONMENT || type == EMPTY_ENVIRONMENT)
        return &other;
    if (type == ALTERNATIVE)
        return read_alternative(reader);
    if (is_pair(type))
        return read_pairs(reader, flags);

    EbRObject *object = read_content(reader, flags);
    if (flags & HAS_ATTRIBUTES)
        object->attributes = read_object(reader);
    return object;
}

static const EbRObject *read_flagged(Reader *reader, guint32 flags)
{
    const EbRObject *object = ++reader->depth > MOST_DEPTH || reader->error != NULL
                                  ? refuse(reader)
                                  : read_typed(reader, flags);
    reader->depth--;
    return object;
}

static const EbRObject *read_object(Reader *reader)
{
    return read_flagged(reader, read_word(reader));
}

const EbRObject *eb_r_read(GInputStream *stream, GPtrArray *heap, GCancellable *cancellable,
                           GError **error)
{
    g_autoptr(GPtrArray) references = g_ptr_array_new();
    Reader reader = {stream, cancellable, heap, references};

    skip_bytes(&reader, 2);
    const guint32 version = read_word(&reader);
    skip_bytes(&reader, 8); /* the versions of R that wrote it and can read it */
    if (version == 3)
        skip_bytes(&reader, read_word(&reader)); /* the name of an encoding */

    const EbRObject *object = read_object(&reader);
    if (reader.error == NULL)
        return object;
    g_propagate_error(error, reader.error);
    return NULL;
}

const EbRObject *eb_r_attribute(const EbRObject *object, const char *name, EbRKind kind)
{
    const EbRObject *list = object->attributes;
    for (guint i = 0; list != NULL && list->tags != NULL && i < list->length; i++)
        if (g_str_equal(list->tags->pdata[i], name) && item_of(list, i)->kind == kind)
            return item_of(list, i);
    return NULL;
}

gboolean eb_r_inherits(const EbRObject *object, const char *class)
{
    const EbRObject *classes = eb_r_attribute(object, "class", EB_R_TEXTS);
    for (guint i = 0; classes != NULL && i < classes->length; i++)
        if (g_strcmp0(classes->texts->pdata[i], class) == 0)
            return TRUE;
    return FALSE;
}
