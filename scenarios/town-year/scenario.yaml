# Millbrook is an invented town, and every value here is invented. The three day types differ only in their trips.
format: 1
name: Millbrook, an invented town with a year of weather and prices
currency: USD
trips: trips.csv
deadheads: deadheads.csv
vehicle_types:
  - id: bus
    battery_kwh: 400
    soc: {min: 0.15, max: 0.95}
    energy: {model: per-km, kwh: 1.15}
    auxiliary_kw: [{celsius: -15, kw: 24}, {celsius: 0, kw: 10}, {celsius: 17, kw: 1}, {celsius: 35, kw: 8}]
    costs: {vehicle_per_day: 170, service_per_km: 0.35, deadhead_per_km: 0.35, deadhead_per_hour: 40, per_plug_in: 3, per_line_change: 4}
sites:
  - {id: Depot, depot: true, chargers: {min: 0, max: 8}, power_kw: 120, efficiency: 0.95, changeover_minutes: 2, charger_per_day: 18}
  - {id: Station, chargers: {min: 0, max: 2}, power_kw: 300, efficiency: 0.9, changeover_minutes: 2, charger_per_day: 40, site_per_day: 25}
tariff: [{from: "07:00", price: 0.15}, {from: "22:00", price: 0.08}]
grid_co2_kg_per_kwh: 0.35
temperature_c: 12
rules: {min_turn_minutes: 2, min_charge_minutes: 5}
uncertainty:
  travel_time: {cv: 0.06, day_cv: 0.03}
  energy: {cv: 0.08, day_cv: 0.04}
reliability: {on_time_share: 0.95, clean_day_share: 0.95}
