"""The contests that these tests judge."""

# CO3ZZA would win alone but for a miscopied call. The checklog's miscopied exchange costs nobody anything.
TWO_MISCOPIES = """
    CO3ZZA PM name=Inés_Muñoz club=Chispa:  40 2001 cm6zzc pz; 40 2003 co8zzh cq; 40 2030 co1abc ij
    CO8ZZS CQ name=Luis_Gil club=Onda:      40 2000 cm6zzc pz; 40 2004 co3zza pm; 40 2025 co2xyz ij
    CM6ZZC PZ operator=checklog:  40 2000 co8zzs cq; 40 2001 co3zza pn; 40 2031 co1abc ij
"""
THREE_ALIKE = """
    CO3ZZA PM:  40 2001 cm6zzc px; 40 2003 co8zzs cx; 40 2005 co2zzb ix
    CO8ZZS CQ:  40 2003 co3zza pm
    CM6ZZC PZ:  40 2001 co3zza pm
    CO2ZZB IJ:  40 2005 co3zza pm
"""
TWO_ROUNDS = (
    TWO_MISCOPIES
    + """
    CO3ZZA PM round=2 club=Chispa:  40 2003 co8zzs cx
    CO8ZZS CQ round=2 club=Onda:    40 2003 co3zza pm
"""
)
BOTH_LOSE = "EA1ZZA IN73TA: 6 1412 ea4zzb 1 in80dl\nEA4ZZB IN80DK: 6 1412 ea1zza 1 in73ta"
SLOW_CLOCK = """
    CO3ZZA PM:  40 1503 co8zzs cq; 40 1510 cm6zzc pz; 40 1520 co2zzb ij; 40 1530 cl4zze hb
    CO8ZZS CQ:  40 2003 co3zza pm; 40 2040 cm6zzc pz; 40 2041 co2zzb ij; 40 2042 cl4zze hb
    CM6ZZC PZ:  40 2010 co3zza pm; 40 2040 co8zzs cq; 40 2045 co2zzb ij
    CO2ZZB IJ:  40 2020 co3zza pm; 40 2041 co8zzs cq; 40 2045 cm6zzc pz
    CL4ZZE HB:  40 2030 co3zza pm; 40 2042 co8zzs cq
"""


def made(desk):
    return [(own.kind, own.call) for own in desk.event.outcome().rulings]


def entry(desk, call="CO3ZZA", round=1):
    return desk.event.outcome().rounds[round].entry(call)


def statuses(desk, call="CO3ZZA", round=1):
    return [own.status for own in entry(desk, call, round).verdicts]
