"""Work for worker processes, which must be able to import it."""

import os
import time


def square_or_die(number):
    if number == 13:
        os._exit(9)
    return number * number, os.getpid()


def squares(_workbook=b""):
    return square_or_die


def die_at_once():
    os._exit(9)


def slow_square(number):
    time.sleep(0.02)
    return number * number, os.getpid()


def slow_squares():
    return slow_square
