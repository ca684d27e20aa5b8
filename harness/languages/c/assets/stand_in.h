// Part of the glue: puts a call of a helper to the harness, and gives the answer as the helper would have.

int tickmark_uses_own;

int tickmark_stand_in(unsigned row, const struct tickmark_type* arguments, const struct tickmark_type* result,
                      void* frame) {
  if (tickmark_reply == NULL) return 0;
  // A float in the helper's type must not loosen its caller's tolerance.
  const int used_float = tickmark_used_float;
  tickmark_question.size = 0;
  tickmark_question.is_open = true;
  tickmark_walk(arguments, frame, tickmark_encode);
  tickmark_question.is_open = false;

  const uint8_t* answer = NULL;
  size_t size = 0;
  const int32_t status =
      tickmark_reply->ask(tickmark_reply, row, tickmark_question.bytes, tickmark_question.size, &answer, &size);
  if (status == TICKMARK_NAMED_ERROR) exam_fail();
  if (status == TICKMARK_VALUE) {
    tickmark_input = answer;
    tickmark_input_end = answer + size;
    tickmark_callers_frame = frame;
    tickmark_callers_frame_size = result->size;
    tickmark_decode_all(result, frame);
    tickmark_callers_frame_size = 0;
  }
  tickmark_used_float = used_float;
  return status == TICKMARK_VALUE;
}
