# A morning on a crosstown route whose inner section is crowded. Each run is three linked trips, and
# units may join or leave it at the two junctions between them.
# The unit and its costs are those of modular-lines (Gao, Liu, Wang and Guo, 2023). The route, the
# timetable, the loads and the sites are assumed, as is the uncertainty, which is that of modular-lines too.
format: 1
name: A crowded inner section, units couple at the junctions
currency: USD
trips: trips.csv
deadheads: deadheads.csv
vehicle_types:
  - id: unit
    coupling: self-powered
    capacity: 15
    battery_kwh: 30
    soc: {min: 0.30, max: 1.00}
    energy: {model: per-km, kwh: 0.25}
    costs: {vehicle_per_day: 10, service_per_hour: 5.72, deadhead_per_hour: 3.43, waiting_per_hour: 1.72, per_charge: 3}
sites:
  - {id: west, depot: true, chargers: 4, power_kw: 63}
  - {id: west-junction, depot: true, chargers: 4, power_kw: 63}
  - {id: east, depot: true, chargers: 4, power_kw: 63}
rules: {min_turn_minutes: 3, max_wait_minutes: 30}
uncertainty:
  travel_time: {cv: 0.06, day_cv: 0.03}
  energy: {cv: 0.08, day_cv: 0.04}
reliability: {on_time_share: 0.95, late_after_minutes: 3, clean_day_share: 0.95}
