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
  // Each is a criterion's position and a digit: the mark just given, and the one to which a half was just added.
  lastGiven: null,
  halved: null,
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
