#import "../Flutter/Flutter.h"
