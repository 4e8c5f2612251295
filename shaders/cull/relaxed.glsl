// Loads and stores that other invocations race with. They are atomic, so the race is defined.
#extension GL_KHR_memory_scope_semantics : require

#define RELAXED_LOAD(word) atomicLoad(word, gl_ScopeDevice, 0, 0)
#define RELAXED_STORE(word, value) atomicStore(word, value, gl_ScopeDevice, 0, 0)
