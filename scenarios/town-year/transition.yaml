# Millbrook's invented prices and lives.
format: 1
fuel_vehicle: diesel.yaml
discount_rate: 0.03
years_between_stages: 3
vehicle_types:
  - {id: bus, price: 550000, life_years: 14, battery_price_per_kwh: 200, battery_life_years: 7}
  - {id: diesel, price: 290000, life_years: 14}
sites:
  - {id: Depot, charger_price: 100000, grid_price_per_kw: 150, life_years: 20}
  - {id: Station, charger_price: 220000, opening_price: 140000, grid_price_per_kw: 150, life_years: 20}
