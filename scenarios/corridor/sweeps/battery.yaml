# Liu 2024, section 5.4.2, which has 10 to 25 kWh. The other sizes show where the line becomes impossible and where it needs no charger.
format: 1
name: Line 10 by battery
scenario: ..
vary:
  - corridor.battery_kwh=0.5,5:30:5
show: [corridor_chargers, objective, corridor_stops]
