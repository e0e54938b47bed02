# Millbrook's invented diesel bus, which transition.yaml lays over each day's scenario.
format: 1
vehicle_types:
  - id: diesel
    fuel: {per_km: 0.45, price: 1.2, co2_kg: 2.68}
    costs: {vehicle_per_day: 70, service_per_km: 0.5, deadhead_per_km: 0.5, deadhead_per_hour: 40, per_line_change: 4}
