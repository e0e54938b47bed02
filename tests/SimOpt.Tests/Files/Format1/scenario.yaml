# Files as format 1 stores them. Later releases must open them whole, so never edit a value here.
format: 1
name: Every key
currency: EUR
encoding: windows-1252
trips: trips.csv
deadheads: deadheads.csv
vehicle_types:
  - id: unit
    battery_kwh: {min: 10, max: 60}
    soc: {min: 0.2, max: 0.9}
    capacity: 11
    max_count: 12
    coupling: lead-powered
    max_platoon: 3
    charging_curve: [{soc: 0.8, power_kw: 20}]
    energy: {model: regression, intercept: -8, log_km: 0.5, log_mass: 0.7, log_minutes: 0.3, per_degree: 0.01, best_temperature_c: 23,
      body_kg: 1200, battery_wh_per_kg: 140, passenger_kg: 60, mean_load_share: 0.4}
    costs: {vehicle_per_day: 1, battery_per_kwh_day: 2, service_per_hour: 3, deadhead_per_hour: 4, deadhead_per_km: 5, waiting_per_hour: 6,
      charging_per_hour: 7, per_charge: 8}
  - {id: bus, battery_kwh: 130.5, soc: {min: 0, max: 1}, energy: {model: per-km, kwh: 1.1}}
  - {id: van, battery_kwh: 50, soc: {min: 0, max: 1}, energy: {model: per-minute, kwh: 0.2}, coupling: self-powered}
sites:
  - id: depot
    depot: true
    chargers: {min: 1, max: 6}
    power_kw: 60
    charger_per_day: 27
    grid_limit_kw: 200
    demand_charge_per_kw_day: 0.5
    cars:
      power_kw: 30
      queue_places: 4
      fee_per_kwh: 0.8
      waiting_per_hour: 12
      last_entry_minutes: 31
      last_queue_minutes: 10
      min_period_minutes: 120
      patience_minutes: 25
      amounts: lognormal
      windows: [{from: "05:00", to: "07:00", per_hour: 7, kwh_mean: 31.6, kwh_variance: 10.2, wait_minutes: 27.3, use: choose}]
tariff: [{from: "07:00", price: 0.6}, {from: "23:00", price: 0.3}]
temperature_c: [{from: "05:00", value: -3}]
rules: {min_turn_minutes: 3, max_wait_minutes: 30, min_charge_minutes: 5, charge_slots: {minutes: 20, every_minutes: 10}, repeats_daily: false}
padding: {recovery_minutes: 2, energy_reserve_share: 0.1}
weights: {vehicles: 2, batteries: 3, chargers: 4, electricity: 5, time: 6, charges: 7, deadhead_distance: 8, demand_charge: 9, car_waiting: 10,
  car_revenue: 11}
uncertainty:
  travel_time: {cv: 0.06, day_cv: 0.03}
  energy: {cv: 0.14, day_cv: 0.04}
  passengers: poisson
  temperature: {sd: 4}
  charger_failures: {mean_hours_between: 500, mean_repair_hours: 6}
reliability: {on_time_share: 0.95, late_after_minutes: 2, clean_day_share: 0.9}
dispatch: responsive
