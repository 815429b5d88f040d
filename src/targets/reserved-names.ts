// The names that systems keep for themselves.

/**
 * Users and groups that systems create, each under the first system known to have it. Groups count because
 * `useradd` fails on a group of the user's name, and FreeBSD's `pw` gives the user that group's rights.
 */
export const SYSTEM_ACCOUNTS: readonly string[] = [
  // Debian
  'adm audio backup bin cdrom daemon dialout dip disk fax floppy games irc kmem list lp mail man',
  'messagebus news nobody nogroup operator plugdev polkitd proxy root sasl shadow src staff sudo sync sys',
  'tape tty users utmp uucp video voice www-data',
  // Fedora
  'abrt activemq aeolus amandabackup apache ats avahi avahi-autoipd bacula beagleindex cassandra',
  'ceilometer ceph cimsrvr cinder clamav condor console cyrus dbus desktop dhcpd distcache dovecot',
  'elasticsearch exim frontpage ftp gdm glance gopher haclient hacluster haldaemon halt haproxy heat',
  'hsqldb ident input jbosson jbosson-agent jetty jonas keystone kvm ldap lock luci mailman mailnull',
  'majordomo mem mock mongodb myproxy mysql named netdump nocpulse nova nscd nslcd ntp nut oprofile ovirt',
  'ovirtagent pegasus piranha pkiuser polkituser popusers postdrop postfix postgres pppusers',
  'prelude-manager privoxy pulse puppet pvm qemu quagga quaggavt quantum radiusd radvd realtime render',
  'retrace rhevm ricci rpc rpcuser rpm rtkit sabayon saned sanlock saslauth screen sgx shutdown slipusers',
  'slocate smmsp snortd squid sshd stap-server stapdev stapsys stapusr swift tcpdump tomcat tss usbmuxd',
  'utempter vcsa vdsm vhostmd wallaby wbpriv webalizer wheel wildfly wine wnn xfs',
  // systemd
  'clock',
  // FreeBSD
  'audit auditdistd authpf bind dialer guest hast idletime network ntpd pop tests toor u2f unbound www',
  // AFS
  'admin anonymous',
  // Cloud images
  'alpine arch azureuser cloud-user debian dragonfly ec2-user fedora freebsd gentoo gpio i2c lpadmin lxd',
  'mariner netbsd netdev omv openbsd photon pi spi suse ubuntu',
  // Common packages, Windows and mail aliases
  'abuse administrator almalinux bitnami centos chrony core crontab defaultaccount docker hostmaster',
  'incus-admin krbtgt libvirt mailer-daemon nfsnobody nginx opc postmaster rocky ssl-cert ssm-user syslog',
  'vagrant webmaster',
].flatMap((line) => line.split(' '));

/** Those with a `_`, which only `linux-user` allows. Names that start with it are illegal there too. */
export const UNDERSCORED_ACCOUNTS: readonly string[] = ['snap_daemon', 'ssh_keys', 'winbindd_priv'];

/** The groups of a new Active Directory domain that an account target could spell, and that are not above. */
export const DOMAIN_GROUPS: readonly string[] = [
  'administrators',
  'dnsadmins',
  'dnsupdateproxy',
  'guests',
  'replicator',
];

/**
 * The key words that `quote_ident` quotes, as of PostgreSQL 19: all of `pg_get_keywords()` but category `U`.
 * The words of that category, such as `admin` and `data`, are ordinary names without quotes.
 */
export const POSTGRES_KEYWORDS: readonly string[] = [
  'all analyse analyze and any array as asc asymmetric authorization between bigint binary bit boolean both',
  'case cast char character check coalesce collate collation column concurrently constraint create cross',
  'current_catalog current_date current_role current_schema current_time current_timestamp current_user dec',
  'decimal default deferrable desc distinct do else end except exists extract false fetch float for foreign',
  'freeze from full grant greatest group grouping having ilike in initially inner inout int integer',
  'intersect interval into is isnull join json json_array json_arrayagg json_exists json_object',
  'json_objectagg json_query json_scalar json_serialize json_table json_value lateral leading least left',
  'like limit localtime localtimestamp merge_action national natural nchar none normalize not notnull null',
  'nullif numeric offset on only or order out outer overlaps overlay placing position precision primary',
  'real references returning right row select session_user setof similar smallint some substring symmetric',
  'system_user table tablesample then time timestamp to trailing treat trim true union unique user using',
  'values varchar variadic verbose when where window with xmlattributes xmlconcat xmlelement xmlexists',
  'xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable',
].flatMap((line) => line.split(' '));
