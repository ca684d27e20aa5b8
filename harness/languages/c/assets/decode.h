// Part of the glue: makes C values from the bytes of a call's arguments.

static const uint8_t *tickmark_input, *tickmark_input_end;

static const char* tickmark_take(size_t size) { return (const char*)(tickmark_input += size) - size; }

static uint32_t tickmark_next_count(void) {
  uint32_t count;
  __builtin_memcpy(&count, tickmark_input, sizeof count);
  return count;
}

static uint32_t tickmark_take_count(void) {
  const uint32_t count = tickmark_next_count();
  tickmark_input += sizeof count;
  return count;
}

static char* tickmark_take_string(void) {
  const uint32_t length = tickmark_take_count();
  return exam_bytes(tickmark_take(length), length);
}

static void tickmark_decode_big(const struct tickmark_type* type, char* place) {
  const char* text = tickmark_take_string();
  __int128 number = 0;
  for (const char* digit = text + (*text == '-'); *digit != '\0' && number >> 64 == 0; ++digit)
    number = 10 * number + (*digit - '0');
  if (!tickmark_store(type, place, *text == '-' ? -number : number)) tickmark_misfit(exam_format("%.40s", text));
}

static void tickmark_decode_real(const struct tickmark_type* type, char* place) {
  double number;
  __builtin_memcpy(&number, tickmark_take(sizeof number), sizeof number);
  if (type->size == sizeof(float)) {
    const float narrow = (float)number;
    if (__builtin_isinf(narrow) && !__builtin_isinf(number)) tickmark_misfit(exam_format("%g", number));
    tickmark_used_float |= type->shape == tickmark_double;
    __builtin_memcpy(place, &narrow, sizeof narrow);
  } else {
    __builtin_memcpy(place, type->size == sizeof number ? (void*)&number : (void*)&(long double){number}, type->size);
  }
}

// The latest places in which a length has been stored that other lists share.
static char* tickmark_shared[32];
static size_t tickmark_shared_count;

static void tickmark_set_length(const struct tickmark_type* type, char* owner, size_t length) {
  if (type->key.type == NULL) return;
  char* place = owner + type->key.offset;
  for (size_t i = 0; type->is_shared && i < 32 && i < tickmark_shared_count; ++i) {
    if (tickmark_shared[i] != place) continue;
    if (tickmark_load(type->key.type, place) == (__int128)length) return;
    tickmark_wrong_signature("it has one length for lists whose lengths differ");
  }
  if (type->is_shared) tickmark_shared[tickmark_shared_count++ % 32] = place;
  if (!tickmark_store(type->key.type, place, (__int128)length)) tickmark_misfit(exam_format("of length %zu", length));
}

// Gives the place for the first of `count` items.
static char* tickmark_make_items(const struct tickmark_type* type, char* place, char* owner, size_t count,
                                 size_t stride) {
  const bool is_answer = tickmark_callers_frame_size > 0;
  if (is_answer && !type->is_inline && tickmark_is_callers(place)) {
    if (type->room.type != NULL && tickmark_load(type->room.type, owner + type->room.offset) < (__int128)count)
      tickmark_malformed("more than its caller had room for");
    return tickmark_provide(place, count * stride);
  }
  size_t room = type->is_roomy && !type->is_inline && !is_answer ? count + tickmark_room(stride) : count;
  // A caller that doubles a capacity of 0 gets nowhere.
  if (is_answer && room == 0 && type->room.type != NULL) room = 1;
  if (room < type->capacity) room = type->capacity;
  if (type->is_inline && type->capacity > 0 && count > type->capacity)
    tickmark_misfit(exam_format("of length %zu", count - (type->shape == tickmark_string)));
  if (type->room.type != NULL) {
    size_t told = room;
    while (!tickmark_store(type->room.type, owner + type->room.offset, (__int128)told)) told /= 2;
  }
  if (!type->is_inline) return tickmark_provide(place, room * stride);
  return is_answer ? __builtin_memset(place, 0, count * stride) : place;
}

static void tickmark_decode_string(const struct tickmark_type* type, char* place, char* owner) {
  const size_t length = tickmark_next_count();
  tickmark_set_length(type, owner, length);
  if (!type->is_inline && !type->is_roomy && type->capacity == 0 && type->room.type == NULL &&
      !tickmark_is_callers(place)) {
    *(char**)place = tickmark_take_string();
    return;
  }
  tickmark_take_count();
  // An array whose length is passed may be full, as a row of a grid is.
  const bool is_ended = !type->is_inline || type->key.type == NULL;
  __builtin_memcpy(tickmark_make_items(type, place, owner, length + is_ended, 1), tickmark_take(length), length);
}

static void tickmark_decode_list(const struct tickmark_type* type, char* place, char* owner) {
  const struct tickmark_type* item = type->item.type;
  const size_t count = tickmark_take_count();
  if (type->key.type == NULL && type->capacity > 0 && count != type->capacity)
    tickmark_misfit(exam_format("of length %zu", count));
  tickmark_set_length(type, owner, count);
  const size_t stride = item->size > 0 || count == 0 || !item->is_inline
                            ? item->size
                            : tickmark_next_count() * (item->shape == tickmark_string ? 1 : item->item.type->size);
  char* items = tickmark_make_items(type, place, owner, count, stride);
  tickmark_schedule_all((struct tickmark_task){item, items, owner, count, stride});
}

static void tickmark_decode_chain(const struct tickmark_type* type, char* place, char* owner) {
  const size_t count = tickmark_take_count();
  tickmark_set_length(type, owner, count);
  char** link = (char**)place;
  for (size_t i = 0; i < count; ++i) link = tickmark_link(type, tickmark_provide((char*)link, type->item.type->size));
  tickmark_schedule_chain(type, *(char**)place, count);
}

static void tickmark_decode_pointer(const struct tickmark_type* type, char* place, char* owner) {
  const struct tickmark_type* item = type->item.type;
  size_t flexible = 0;
  if (type->capacity > 0) {
    // Each item takes at least a byte of the input.
    const bool is_next = item->shape == tickmark_record && item->field_count == 1;
    flexible = 1 + (is_next ? tickmark_next_count() : (size_t)(tickmark_input_end - tickmark_input));
    if (type->is_roomy && tickmark_callers_frame_size == 0) flexible += tickmark_room(type->capacity);
  }
  if (tickmark_is_callers(place)) flexible = 0;
  tickmark_schedule(item, tickmark_provide(place, item->size + flexible * type->capacity), owner);
}

static void tickmark_decode_function(const struct tickmark_type* type, char* place) {
  const char* name = tickmark_take_string();
  for (unsigned i = 0; tickmark_value_names[i] != NULL; ++i) {
    size_t same = 0;
    while (name[same] != '\0' && name[same] == tickmark_value_names[i][same]) ++same;
    if (name[same] == tickmark_value_names[i][same]) *(void**)place = type->find(i);
  }
}

#ifdef EXAM_INTEGER_OPERATION
static void tickmark_decode_integer(char* place) {
  if (!tickmark_is_callers(place)) *(Integer*)place = Integer_from(0);
  const Integer number = *(Integer*)place;
  mpz_set_str(number, tickmark_take_string(), 10);
#if TICKMARK_WATCHES
  tickmark_note_block(number->_mp_d, mpz_size(number) * sizeof *number->_mp_d);
#endif
}
#endif

static void tickmark_decode_object(const struct tickmark_type* type, char* place) {
  const struct tickmark_object* object = tickmark_being_destroyed;
  if (object == NULL) object = tickmark_reply->find_object(tickmark_reply, (const uint8_t*)tickmark_take(8));
  tickmark_pass_object(type, place, object);
}

// Everything that the function is to fill starts as zero.
static void tickmark_prepare(const struct tickmark_type* type, char* place, char* owner) {
  const struct tickmark_type* item = type->item.type;
  if (type->shape == tickmark_wrapped) {
    tickmark_prepare(item, place, owner);
  } else if (type->shape == tickmark_pointer) {
    *(char**)place = exam_alloc(item->size + (type->capacity > 0 ? tickmark_room(type->capacity) * type->capacity : 0));
  } else if (type->shape == tickmark_object) {
    *(char**)place = exam_alloc(type->capacity);
  } else if (type->shape == tickmark_string) {
    tickmark_make_items(type, place, owner, 0, 1);
  } else if (type->shape == tickmark_list) {
    char** items = (char**)tickmark_make_items(type, place, owner, 0, item->size);
    // The function may point at strings of its own, or write into ours.
    for (size_t i = 0; item->shape == tickmark_string && !item->is_inline && i < 1024; ++i) items[i] = exam_alloc(1024);
  }
#ifdef EXAM_INTEGER_OPERATION
  if (type->shape == tickmark_integer) *(Integer*)place = Integer_from(0);
#endif
}

static void tickmark_decode(const struct tickmark_type* type, char* place, char* owner) {
  int64_t number = 0;
  switch (type->shape) {
    case tickmark_unit: ++tickmark_input; return;
    case tickmark_bool:
    case tickmark_char: tickmark_store(type, place, *tickmark_take(1)); return;
    case tickmark_int:
      __builtin_memcpy(&number, tickmark_take(sizeof number), sizeof number);
      if (!tickmark_store(type, place, number)) tickmark_does_not_fit(number);
      return;
    case tickmark_big: return tickmark_decode_big(type, place);
    case tickmark_integer:
#ifdef EXAM_INTEGER_OPERATION
      tickmark_decode_integer(place);
#endif
      return;
    case tickmark_double:
    case tickmark_float: return tickmark_decode_real(type, place);
    case tickmark_enum:
      number = type->values != NULL ? type->values[*tickmark_input] : *tickmark_input;
      ++tickmark_input;
      if (!tickmark_store(type, place, number)) tickmark_does_not_fit(number);
      return;
    case tickmark_string: return tickmark_decode_string(type, place, owner);
    case tickmark_list: return tickmark_decode_list(type, place, owner);
    case tickmark_chain: return tickmark_decode_chain(type, place, owner);
    case tickmark_record: return tickmark_schedule_fields(type, place, 0);
    case tickmark_variant:
      tickmark_schedule_fields(type, place, *tickmark_input);
      if (type->key.type != NULL) return tickmark_decode(type->key.type, place + type->key.offset, place);
      ++tickmark_input;
      return;
    case tickmark_wrapped: ++tickmark_input; return tickmark_schedule(type->item.type, place, owner);
    case tickmark_pointer: return tickmark_decode_pointer(type, place, owner);
    case tickmark_optional:
      if (*tickmark_input++ == type->item.constructor) tickmark_schedule(type->item.type, place, owner);
      return;
    case tickmark_function: return tickmark_decode_function(type, place);
    case tickmark_object: return tickmark_decode_object(type, place);
    case tickmark_empty: return tickmark_prepare(type->item.type, place, owner);
  }
}

static void tickmark_decode_all(const struct tickmark_type* type, char* frame) {
  tickmark_shared_count = 0;
  tickmark_walk(type, frame, tickmark_decode);
}

void* tickmark_arguments(const struct tickmark_type* type) {
  char* frame = exam_alloc(type->size);
  tickmark_decode_all(type, frame);
  return frame;
}
