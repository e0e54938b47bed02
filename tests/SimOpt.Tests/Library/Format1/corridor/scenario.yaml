format: 1
name: Every key of a corridor
currency: EUR
corridor:
  stops: stops.csv
  demand_factor: 0.5
  today: {headway_minutes: 12}
  service: {from: "06:00", to: "06:40"}
  grid_km: 0.25
  stop_count: {min: 2, max: 9}
  headway_minutes: {min: 15, max: 20}
  bus_kmh: 21
  walk_kmh: 4
  dwell_hours: 0.005
  charging_dwell_hours: 0.02
  terminal_hours: 0.03
  kwh_per_km: 1.5
  charger_kw: 200
  soc_min: 0.2
  stops_km: [0, 2.5, 5]
  battery_kwh: 8
  capacity: 70
  boarding_seconds: 2
  costs: {passenger_per_hour: 1, stop_per_hour: 2, charger_per_hour: 3, per_km: 4, operating_per_hour: 5, vehicle_per_hour: 6, battery_per_kwh_hour: 7}
weights: {stops: 2, service_distance: 3, passenger_time: 4}
uncertainty:
  travel_time: {cv: 0.1}
  energy: {cv: 0.05}
reliability: {on_time_share: 0.8, clean_day_share: 0.8}
