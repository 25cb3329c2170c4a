package dev.modelfile.runtime.internal.template.value;

/** The methods that a template can call as if they were fields. */
enum Method {
  STRING("String", Type.STRING),
  TO_TYPE_SCRIPT_TYPE("ToTypeScriptType", Type.STRING),
  LEN("Len", Type.INT),
  ALL("All", Type.PROPERTY_ITERATOR),
  TO_MAP("ToMap", Type.PROPERTY_MAP);

  final String id;
  final Type result;

  Method(String id, Type result) {
    this.id = id;
    this.result = result;
  }

  boolean belongsTo(Type type) {
    return switch (this) {
      case STRING -> type.printsItself();
      case TO_TYPE_SCRIPT_TYPE -> type == Type.PROPERTY;
      case LEN, ALL, TO_MAP -> type == Type.NESTED_PROPERTIES;
    };
  }

  Object call(Object receiver, Budget budget) {
    return switch (this) {
      case STRING -> Printer.ownText(receiver, budget);
      case TO_TYPE_SCRIPT_TYPE -> ToolValues.typeScriptType(receiver);
      case LEN -> (long) ((Dict) receiver).size();
      case ALL -> ((Dict) receiver).as(result);
      case TO_MAP -> ((Dict) receiver).sortedAs(result);
    };
  }
}
