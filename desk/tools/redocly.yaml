extends:
  - recommended-strict
telemetry: off
rules:
  # Every refusal has one shape, which each operation gives as its default response.
  operation-4xx-response: off
  # The project states no licence.
  info-license: off
  info-license-strict: off
