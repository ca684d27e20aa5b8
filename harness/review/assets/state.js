// What the page is showing.

export const state = {
  exam: null,
  // The rows of the class, by key.
  rows: new Map(),
  // The keys that the marker is going through: the class, or `group`.
  queue: [],
  group: null,
  position: 0,
  student: null,
  // A question that is marked by hand, if there is any.
  question: null,
  criterion: 0,
  // The mark that is being typed, which is `waiting` until it is sent.
  number: null,
  // Why marks were not saved, by student, question and criterion.
  refusals: new Map(),
  dialogsOpened: 0,
  // 0 stands for the whole file.
  line: 0,
  // "To look at", while it is on show.
  attention: null,
  activeGroup: 0,
};

export const handQuestions = () => state.exam.questions.filter((question) => question.rubric.length > 0);

export const stateOf = (key) => (state.question ? state.rows.get(key).states[state.question.id] : "other");

// Undefined if there is nothing to give marks for.
export const rubric = () => (state.question && state.student ? state.student.rubrics[state.question.id] : undefined);

export const isSeen = (key) => state.group.students.some((member) => member.key === key && member.seen);
