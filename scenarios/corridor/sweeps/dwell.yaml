# Liu 2024, section 5.4.4: a dwell at the chargers of 1, 1.5, 2 and 2.5 minutes. The battery is as in charger-power.yaml.
format: 1
name: Line 10 by dwell at a charger
scenario: ..
vary:
  - corridor.charging_dwell_hours=0.016667,0.025,0.033333,0.041667
  - corridor.battery_kwh=8.08,null
show: [corridor_chargers, objective, corridor_battery_kwh]
