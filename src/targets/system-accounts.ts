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
