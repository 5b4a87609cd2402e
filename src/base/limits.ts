/** Every limit, with its reason. They are counted, not timed, so that results are repeatable. */
export {};
