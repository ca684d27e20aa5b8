// Part of the glue: writes a C value as the call's result, or as a stand-in's question.

static struct {
  bool is_open;
  uint8_t* bytes;
  size_t size, room;
} tickmark_question;

static void tickmark_put(const void* bytes, size_t size) {
  if (!tickmark_question.is_open) return tickmark_reply->write(tickmark_reply, bytes, size);
  if (tickmark_question.size + size > tickmark_question.room) {
    tickmark_question.room = 2 * (tickmark_question.size + size);
    uint8_t* larger = exam_alloc(tickmark_question.room);
    tickmark_question.bytes = __builtin_memcpy(larger, tickmark_question.bytes, tickmark_question.size);
  }
  __builtin_memcpy(tickmark_question.bytes + tickmark_question.size, bytes, size);
  tickmark_question.size += size;
}

static void tickmark_put_byte(uint8_t byte) { tickmark_put(&byte, 1); }

static void tickmark_put_count(size_t count) { tickmark_put(&(uint32_t){(uint32_t)count}, sizeof(uint32_t)); }

static void tickmark_put_string(const char* text, size_t length) {
  tickmark_put_count(length);
  tickmark_put(text, length);
}

static char* tickmark_follow(const struct tickmark_type* type, char* place) {
  if (type->is_inline) return place;
  if (*(char**)place == NULL) tickmark_malformed(exam_format("a null pointer for its %s", type->name));
  return *(char**)place;
}

static size_t tickmark_length(const struct tickmark_type* type, char* owner) {
  if (type->key.type == NULL) return type->capacity;
  const __int128 length = tickmark_load(type->key.type, owner + type->key.offset);
  if (length < 0 && type->is_roomy) exam_end(TICKMARK_ERROR, exam_format("it gave the length %ld", (long)length));
  size_t most = type->is_inline && type->capacity > 0 ? type->capacity : UINT32_MAX;
  if (type->is_roomy && !type->is_inline && type->shape == tickmark_list)
    most = tickmark_input_size + tickmark_room(type->item.type->size);
  if (length < 0 || length > (__int128)most)
    tickmark_malformed(exam_format("a length of %ld in its %s", (long)length, type->name));
  return (size_t)length;
}

static void tickmark_encode_string(const struct tickmark_type* type, char* place, char* owner) {
  size_t length = 0;
  if (type->key.type != NULL) {
    length = tickmark_length(type, owner);
  } else if (type->is_inline && type->capacity > 0) {
    while (length < type->capacity && place[length] != '\0') ++length;
  } else {
    length = exam_length(tickmark_follow(type, place));
  }
  tickmark_put_string(length > 0 ? tickmark_follow(type, place) : "", length);
}

static void tickmark_encode_list(const struct tickmark_type* type, char* place, char* owner) {
  const struct tickmark_type* item = type->item.type;
  const size_t count = tickmark_length(type, owner);
  tickmark_put_count(count);
  if (count == 0) return;
  const size_t stride =
      item->size > 0 || !item->is_inline
          ? item->size
          : tickmark_length(item, owner) * (item->shape == tickmark_string ? 1 : item->item.type->size);
  tickmark_schedule_all((struct tickmark_task){item, tickmark_follow(type, place), owner, count, stride});
}

static void tickmark_encode_chain(const struct tickmark_type* type, char* first) {
  size_t count = 0;
  for (char *node = first, *seen = NULL; node != NULL; node = *tickmark_link(type, node)) {
    if (node == seen) tickmark_malformed("a linked list that goes round in a circle");
    if ((count & (count + 1)) == 0) seen = node;
    ++count;
  }
  tickmark_put_count(count);
  tickmark_schedule_chain(type, first, count);
}

static void tickmark_encode_real(const struct tickmark_type* type, char* place) {
  union {
    char bytes[sizeof(long double)];
    float narrow;
    double usual;
    long double wide;
  } copy;
  for (size_t i = 0; i < type->size; ++i) copy.bytes[i] = place[i];
  const bool is_narrow = type->size == sizeof(float);
  tickmark_used_float |= is_narrow && type->shape == tickmark_double;
  const double number = is_narrow ? copy.narrow : type->size == sizeof(double) ? copy.usual : (double)copy.wide;
  tickmark_put(&number, sizeof number);
}

// `type` is a Bool or an enum.
static unsigned tickmark_constructor(const struct tickmark_type* type, char* place) {
  const __int128 value = tickmark_load(type, place);
  if (type->shape == tickmark_bool) return value != 0;
  for (unsigned i = 0; i < type->constructors; ++i) {
    if (value == (type->values != NULL ? type->values[i] : (long)i)) return i;
  }
  tickmark_malformed(exam_format("%d, which is no constructor of %s", (int)value, type->name));
}

static void tickmark_encode(const struct tickmark_type* type, char* place, char* owner) {
  __int128 number = 0;
  const char* text = NULL;
  switch (type->shape) {
    case tickmark_unit: return tickmark_put_byte(0);
    case tickmark_bool:
    case tickmark_enum: return tickmark_put_byte((uint8_t)tickmark_constructor(type, place));
    case tickmark_char:
      number = tickmark_load(type, place);
      if (number < -128 || number > 255) tickmark_malformed("a number too large for a Char");
      return tickmark_put_byte((uint8_t)number);
    case tickmark_int:
      number = tickmark_load(type, place);
      if (number > INT64_MAX) tickmark_malformed("a number too large for an Int");
      return tickmark_put(&(int64_t){(int64_t)number}, sizeof(int64_t));
    case tickmark_big:
      number = tickmark_load(type, place);
      text = exam_format("%s%lu", number < 0 ? "-" : "", (unsigned long)(number < 0 ? -number : number));
      return tickmark_put_string(text, exam_length(text));
    case tickmark_integer:
#ifdef EXAM_INTEGER_OPERATION
      text = Integer_to_string((Integer)tickmark_follow(type, place));
      tickmark_put_string(text, exam_length(text));
#endif
      return;
    case tickmark_double:
    case tickmark_float: return tickmark_encode_real(type, place);
    case tickmark_string: return tickmark_encode_string(type, place, owner);
    case tickmark_list: return tickmark_encode_list(type, place, owner);
    case tickmark_chain: return tickmark_encode_chain(type, *(char**)place);
    case tickmark_record: return tickmark_schedule_fields(type, place, 0);
    case tickmark_variant:
      if (type->key.type != NULL) number = tickmark_constructor(type->key.type, place + type->key.offset);
      tickmark_put_byte((uint8_t)number);
      return tickmark_schedule_fields(type, place, (unsigned)number);
    case tickmark_wrapped: tickmark_put_byte(0); return tickmark_schedule(type->item.type, place, owner);
    case tickmark_pointer: return tickmark_schedule(type->item.type, tickmark_follow(type, place), owner);
    case tickmark_optional:
      if (*(char**)place == NULL) return tickmark_put_byte(type->item.constructor == 0);
      tickmark_put_byte((uint8_t)type->item.constructor);
      return tickmark_schedule(type->item.type, place, owner);
    case tickmark_object: return tickmark_keep_object(type, place);
    case tickmark_function:
    case tickmark_empty: return;
  }
}

void tickmark_result(const struct tickmark_type* type, void* frame) {
  if (tickmark_being_destroyed == NULL) tickmark_walk(type, frame, tickmark_encode);
}
