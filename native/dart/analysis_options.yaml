analyzer:
  language:
    strict-casts: true
    strict-raw-types: true

formatter:
  page_width: 100

linter:
  rules:
    - always_declare_return_types
    - annotate_overrides
    - await_only_futures
    - camel_case_types
    - hash_and_equals
    - prefer_final_locals
    - unawaited_futures
    - use_rethrow_when_possible
