// Part of the glue: keeps the values of abstract types between steps, and destroys them after the last.

struct tickmark_object {
  // A copy of the C value, which is usually a pointer.
  char* value;
  const struct tickmark_type* type;
  // Whether destroying it is still up to us.
  bool is_ours;
  struct tickmark_object* earlier;
};

// Who owns the objects of the call in hand. Where that is in doubt we destroy nothing, since a double free would be
// blamed on the student.
static struct tickmark_ownership {
  // How many of its first objects it only borrows. It may take over the others, unless they are const.
  unsigned borrowed;
  // Whether those that it gives are new.
  bool gives_new;
} tickmark_ownership;

// Those that have ever been ours, the latest first.
static struct tickmark_object* tickmark_made;
static struct tickmark_object* tickmark_being_destroyed;

// As in <setjmp.h>, whose other names the exam may need.
__attribute__((returns_twice)) int _setjmp(void*);
__attribute__((noreturn)) void _longjmp(void*, int);
static long double tickmark_after_destructor[64];

static char* tickmark_address(const struct tickmark_object* object) {
  return object->type->stars == 0 ? object->value : *(char**)object->value;
}

static void tickmark_disown(const struct tickmark_object* object) {
  for (struct tickmark_object* made = tickmark_made; made != NULL; made = made->earlier)
    made->is_ours = made->is_ours && tickmark_address(made) != tickmark_address(object);
}

static void tickmark_release(void* kept) {
  struct tickmark_object* object = kept;
  if (!object->is_ours || tickmark_address(object) == NULL) return;
  tickmark_disown(object);
  tickmark_being_destroyed = object;
  if (_setjmp(tickmark_after_destructor) == 0) {
    tickmark_destructors[object->type->destructor]();
    tickmark_was_destroyed(object->value, object->type->size);
  }
  tickmark_being_destroyed = NULL;
}

// A destructor is optional, so one that is missing, unfinished or set aside fails no case.
static void tickmark_excuse_destructor(int status) {
  const bool is_unusable =
      status == TICKMARK_NOT_IMPLEMENTED || status == TICKMARK_WRONG_SIGNATURE || status == TICKMARK_DOES_NOT_COMPILE;
  if (tickmark_being_destroyed != NULL && is_unusable) _longjmp(tickmark_after_destructor, 1);
}

static void tickmark_keep_object(const struct tickmark_type* type, const char* place) {
  struct tickmark_object* object = exam_alloc(sizeof *object);
  *object = (struct tickmark_object){exam_copy(place, type->size), type, tickmark_ownership.gives_new, tickmark_made};
  if (object->is_ours) tickmark_made = object;
  tickmark_reply->keep_object(tickmark_reply, object, tickmark_release);
}

// A function may take what the constructor gave, a pointer to that, or what that points to.
static void tickmark_pass_object(const struct tickmark_type* type, char* place, const struct tickmark_object* object) {
  const char* source = NULL;
  if (type->stars == object->type->stars && type->size == object->type->size) source = object->value;
  if (type->stars == object->type->stars + 1) source = (const char*)&object->value;
  if (type->stars + 1 == object->type->stars) source = tickmark_address(object);
  if (source == NULL) tickmark_wrong_signature(exam_format("it cannot take the %s that was made", type->name));
  __builtin_memcpy(place, source, type->size);
  if (tickmark_ownership.borrowed > 0) {
    --tickmark_ownership.borrowed;
  } else if (!type->is_const) {
    tickmark_disown(object);
  }
}
