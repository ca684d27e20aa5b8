tickmark:
  image: debian:12
  before_script:
    - bash .tickmark/install-tickmark.sh
  script:
    - tickmark check --format junit --output tickmark.xml || true
    - tickmark check
  artifacts:
    when: always
    reports:
      junit: tickmark.xml
