def quench(pot):
    pass
