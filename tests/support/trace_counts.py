"""Counts from the rows of a trace.csv alone, as an oracle for the program's own figures."""
import math
from collections import defaultdict
from dataclasses import dataclass, field


@dataclass
class Trip:
    """A rack's way from its lift to its drop. The way from a charger belongs to no trip."""
    fetched_from: tuple
    lifted_at: tuple
    loaded_m: float = 0
    pick_stations: set = field(default_factory=set)


def rows_by_agv(rows):
    tracks = defaultdict(list)
    for row in rows:
        tracks[row["agv"]].append({**row, "at": (float(row["x"]), float(row["y"]))})
    return tracks.values()


def metres(rows):
    return sum(math.dist(one["at"], other["at"])
               for track in rows_by_agv(rows) for one, other in zip(track, track[1:]))


def pick_trips(rows):
    trips = []
    for track in rows_by_agv(rows):
        trip, free_at = None, track[0]["at"]
        for before, row in zip([track[0], *track], track):
            if trip:
                trip.loaded_m += math.dist(before["at"], row["at"])
            if row["event"] == "lift":
                trips.append(trip := Trip(free_at or row["at"], row["at"]))
            elif row["event"] in ("pick", "part_pick"):
                trip.pick_stations.add(row["station"])
            elif row["event"] == "drop" or (not trip and row["event"] in ("idle", "charging")):
                at_charger = row["event"] == "charging" or (not trip and free_at is None)
                trip, free_at = None, None if at_charger else row["at"]
    return [trip for trip in trips if trip.pick_stations]
