format: 1
name: A mixed depot with every operating rule
trips: trips.csv
deadheads: deadheads.csv
vehicle_types:
  - id: electric
    battery_kwh: 100
    soc: {min: 0.1, max: 1}
    energy: {model: per-km, kwh: 1}
    auxiliary_kw: [{celsius: 0, kw: 12}, {celsius: 20, kw: 2}]
    capacity: 40
    costs: {vehicle_per_day: 100, service_per_km: 0.5, per_charge: 1, per_plug_in: 2, per_line_change: 3}
  - id: diesel
    fuel: {per_km: 0.4, price: 1.5, co2_kg: 2.5}
    costs: {vehicle_per_day: 80}
sites:
  - id: D
    depot: true
    max_vehicles: 3
    chargers: 1
    power_kw: 60
    efficiency: 0.8
    changeover_minutes: 5
    charger_per_day: 4
    site_per_day: 10
    grid_limit_kw: 70
    demand_charge_per_kw_day: 0.1
    demand_charges: [{from: "16:00", to: "21:00", per_kw_day: 0.5}]
    demand_window_minutes: 30
  - {id: A, chargers: 1, power_kw: 60, types: [electric], tariff: -0.1}
  - {id: B, chargers: {min: 0, max: 1}, power_kw: 60, site_per_day: 1000}
tariff: prices.csv
grid_co2_kg_per_kwh: 0.4
temperature_c: 10
rules: {min_turn_minutes: 5, first_turn_minutes: 10, max_plug_ins: 2}
