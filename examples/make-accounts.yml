# Makes an account on every host for each address in a list. The ledger and name-list are on the control node.
# Usage: ansible-playbook -i INVENTORY -e list="$PWD/staff.csv" make-accounts.yml
- name: Make the accounts of a list
  hosts: all
  gather_facts: false
  become: true
  # No name is given unless every host has said which are taken.
  any_errors_fatal: true
  vars:
    group: ledger-users
  tasks:
    - name: Make the group that the login hooks ask for
      ansible.builtin.group:
        name: "{{ group }}"

    - name: List the accounts and groups that exist
      ansible.builtin.shell: getent passwd && getent group
      register: existing
      changed_when: false

    - name: Give the names
      ansible.builtin.command:
        argv: ["{{ playbook_dir }}/name-list", "{{ list }}"]
        stdin: "{{ ansible_play_hosts | map('extract', hostvars, ['existing', 'stdout']) | join('\n') }}"
      delegate_to: localhost
      become: false
      run_once: true
      register: names
      changed_when: false

    # Unlike useradd, the module "user" would take over an account that exists.
    - name: Stop if one of them is an account that was made by hand
      ansible.builtin.shell:
        stdin: "{{ names.stdout }}"
        cmd: |
          while read -r name; do
            groups=$(id -nG -- "$name" 2>/dev/null) || continue
            case " $groups " in *" {{ group }} "*) continue ;; esac
            echo "$name exists, and is not in {{ group }}" >&2
            exit 1
          done
      changed_when: false

    - name: Make the accounts
      ansible.builtin.user:
        name: "{{ item }}"
        groups: "{{ group }}"
        append: true
      loop: "{{ names.stdout_lines }}"
