// A Dart value is an instance of whatever it becomes as an argument.
import 'dart:typed_data';

import '../../graph/value.dart';

const _constant = 'lang.Comparable lang.constant.Constable lang.constant.ConstantDesc';
const _number = 'lang.Number $_constant';
const _objCNumber = 'NSNumber NSValue';
const _collection = 'NSMutableCopying NSFastEnumeration';

/// The class and supertypes of a copied value. Null, and what cannot be sent, have none.
Iterable<String> typeNamesOfCopy(Object? value, String platform) {
  final (java, objc) = switch (value) {
    String() => ('lang.String lang.CharSequence $_constant', 'NSString NSMutableCopying'),
    bool() => ('lang.Boolean lang.Comparable lang.constant.Constable', _objCNumber),
    int(bitLength: < 32) => ('lang.Integer $_number', _objCNumber),
    int() || BigInt(bitLength: < 64) => ('lang.Long $_number', _objCNumber),
    BigInt() => ('math.BigInteger lang.Number lang.Comparable', _objCNumber),
    double() => ('lang.Double $_number', _objCNumber),
    DateTime() => ('util.Date lang.Comparable lang.Cloneable', 'NSDate'),
    Uint8List() => ('lang.Cloneable', 'NSData NSMutableCopying'),
    List<Object?>() when value is TypedData || arrayTypes[value] != null => (
      'lang.Cloneable',
      'NSArray $_collection',
    ),
    List<Object?>() => (
      'util.ArrayList util.AbstractList util.AbstractCollection util.List util.Collection '
          'util.RandomAccess lang.Iterable lang.Cloneable',
      'NSArray $_collection',
    ),
    Map<Object?, Object?>() => (
      'util.LinkedHashMap util.HashMap util.AbstractMap util.Map lang.Cloneable',
      'NSDictionary $_collection',
    ),
    _ => (null, null),
  };
  if (java == null) return const [];
  return platform == 'java'
      ? '$java io.Serializable lang.Object'.split(' ').map((name) => 'java.$name')
      : '$objc NSCopying NSCoding NSSecureCoding NSObject'.split(' ');
}
