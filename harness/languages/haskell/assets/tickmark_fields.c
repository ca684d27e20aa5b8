/* Takes apart a value of any type for TickmarkObject, since a solution's abstract type need have no instances. */
#include <Rts.h>

/* The value must have been evaluated, though perhaps only the indirection that this left is at hand. */
static const StgClosure* evaluated(HsStablePtr value) {
  const StgClosure* closure = UNTAG_CONST_CLOSURE((StgClosure*)deRefStablePtr(value));
  for (;;) {
    const StgHalfWord type = get_itbl(closure)->type;
    if (type != IND && type != IND_STATIC && type != BLACKHOLE) return closure;
    closure = UNTAG_CONST_CLOSURE(((const StgInd*)closure)->indirectee);
  }
}

static bool is_constructor(StgHalfWord type) { return type >= CONSTR && type <= CONSTR_NOCAF; }

/* Fields that are stored unboxed count as one more, which is never given. */
HsInt tickmark_field_count(HsStablePtr value) {
  const StgInfoTable* info = get_itbl(evaluated(value));
  return is_constructor(info->type) ? info->layout.payload.ptrs + (info->layout.payload.nptrs > 0) : 0;
}

/* NULL unless it is a constructor or may become one. To evaluate an array or a mutable cell would crash. */
HsStablePtr tickmark_field(HsStablePtr value, HsInt place) {
  const StgClosure* closure = evaluated(value);
  if (place >= get_itbl(closure)->layout.payload.ptrs) return NULL;
  StgClosure* field = closure->payload[place];
  const StgHalfWord type = get_itbl(UNTAG_CONST_CLOSURE(field))->type;
  const bool is_lazy = (type >= THUNK && type <= THUNK_SELECTOR) || type == AP || type == AP_STACK || type == IND ||
                       type == IND_STATIC || type == BLACKHOLE;
  return is_lazy || is_constructor(type) ? getStablePtr((StgPtr)field) : NULL;
}
